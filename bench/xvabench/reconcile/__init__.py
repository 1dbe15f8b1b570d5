"""Prices seeded random trades in ORE and here, from the same XML and the same curves."""
