"""What a run carries from block to block, and the checkpoint that stores it."""
