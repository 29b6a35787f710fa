"""CalculiX: its build, its decks and its runs. No other package knows its formats."""
