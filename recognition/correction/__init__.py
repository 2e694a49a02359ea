"""From the network's probabilities to words, with a dictionary."""
