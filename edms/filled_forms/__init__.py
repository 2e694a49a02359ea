"""Paper forms: defining them on their blank, reading filled ones, review and export."""
