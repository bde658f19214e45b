"""What a report says, as blocks that the terminal, the page and the workbook share."""
