"""What a stratified tank gains."""
