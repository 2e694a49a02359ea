"""The familiarization sheet, a person's record, and sheets signed on paper."""
