"""What each drawing shows and dimensions."""
