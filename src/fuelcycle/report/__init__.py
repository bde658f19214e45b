"""An `Inventory` or an `Assessment` becomes sections, and those become HTML or a workbook."""
