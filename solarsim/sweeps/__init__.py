"""Many designs at once: on every core or on a cluster, streamed to disk."""
