"""Prints what openpyxl finds in a workbook, as JSON, and saves it again under a second name."""
import json
import sys
import warnings

import openpyxl

warnings.simplefilter("error", UserWarning)
book = openpyxl.load_workbook(sys.argv[1])
results = openpyxl.load_workbook(sys.argv[1], data_only=True)


def cells(sheet):
    return {cell.coordinate: cell for row in sheet.iter_rows() for cell in row if cell.value not in (None, "")}


def describe(sheet):
    return {
        "state": sheet.sheet_state,
        "values": {at: cell.value for at, cell in cells(results[sheet.title]).items()},
        "formulas": {at: getattr(cell.value, "text", cell.value) for at, cell in cells(sheet).items() if cell.data_type == "f"},
        "bold": [at for at, cell in cells(sheet).items() if cell.font.b],
        "frozen": sheet.freeze_panes,
        "merges": [str(each) for each in sheet.merged_cells.ranges],
        "scales": [str(each.sqref) for each in sheet.conditional_formatting],
        "charts": [[series.yVal.numRef.f for series in chart.series] for chart in sheet._charts],
    }


print(json.dumps({sheet.title: describe(sheet) for sheet in book}, default=str))
book.save(sys.argv[2])
