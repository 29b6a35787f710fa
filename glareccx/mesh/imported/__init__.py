"""A user's own mesh of bricks: from the lines of an `.inp` file, through its sets, to a supported model."""
