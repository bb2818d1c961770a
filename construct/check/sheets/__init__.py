"""What a printed worksheet carries: its layout and its code."""
