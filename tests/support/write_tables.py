"""Writes each table on standard input with astropy, and prints the files in base 64."""
import base64, gzip, io, json, sys, warnings

from astropy.io import fits, votable
from astropy.table import MaskedColumn, Table

warnings.simplefilter("ignore")


def written(table, form):
    file = io.BytesIO()
    if form.startswith("votable"):
        votable.from_table(table).to_xml(file, tabledata_format=form.split(".")[1])
    elif form == "fits.ascii":
        columns = [
            fits.Column(column.name, "A12" if column.dtype.kind == "U" else "D24.16", str(column.unit or ""), array=column.filled("" if column.dtype.kind == "U" else -999))
            for column in table.itercols()
        ]
        fits.TableHDU.from_columns(columns).writeto(file)
    elif form.startswith("fits"):
        table.write(file, format="fits")
    else:
        text = io.StringIO()
        table.write(text, format=form)
        return text.getvalue().encode()
    return gzip.compress(file.getvalue()) if form.endswith("gz") else file.getvalue()


def table_of(columns):
    return Table([
        MaskedColumn([value or 0.0 for value in column["values"]], name=column["name"], unit=column.get("unit"), mask=[value is None for value in column["values"]])
        for column in columns
    ])


files = [written(table_of(job["columns"]), job["format"]) for job in json.load(sys.stdin)]
print(json.dumps([base64.b64encode(file).decode() for file in files]))
