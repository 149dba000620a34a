"""The changed features, each before and after: a section of the reports of a repair and of a check."""
