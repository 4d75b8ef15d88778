"""Reads a DOCX, XLSX or HTML file with no code of the product, and prints what it holds as JSON.

usage: read_document.py FILE            its text, tables, headings, formulas and elements
       read_document.py XLSX COPY OLD NEW   copies a workbook without its cached results, one number changed
"""
import json
import re
import sys
import zipfile
from html.parser import HTMLParser
from xml.etree import ElementTree


def words(node):
    return "".join(text.text or "" for text in node.iterfind(".//{*}t"))


def parts(package, pattern):
    names = sorted((name for name in package.namelist() if re.fullmatch(pattern, name)), key=lambda n: (len(n), n))
    return [ElementTree.fromstring(package.read(name)) for name in names]


def docx(path):
    package = zipfile.ZipFile(path)
    parts(package, r".*\.(xml|rels)")  # all of them must be well-formed
    [body] = parts(package, "word/document.xml")
    style = lambda paragraph: "".join(v for s in paragraph.iterfind("{*}pPr/{*}pStyle") for v in s.attrib.values())
    tables = list(body.iterfind(".//{*}tbl"))
    return {
        "text": "\n".join(words(p) for p in body.iterfind(".//{*}p")),
        "margins": "\n".join(words(part) for part in parts(package, r"word/(header|footer)\d+\.xml")),
        "headings": [words(p) for p in body.iterfind(".//{*}p") if style(p) == "Heading1"],
        "tables": [[[words(cell) for cell in row.iterfind("{*}tc")] for row in t.iterfind("{*}tr")] for t in tables],
        "repeated_titles": [words(row) for row in body.iterfind(".//{*}tr") if row.find(".//{*}tblHeader") is not None],
    }


def xlsx(path):
    package = zipfile.ZipFile(path)
    strings = [words(item) for item in parts(package, "xl/sharedStrings.xml")[0]]
    sheets = parts(package, r"xl/worksheets/sheet\d+\.xml")

    def value(cell):
        text = cell.findtext("{*}v") or ""
        return strings[int(text)] if cell.get("t") == "s" else text

    return {
        "text": "\n".join(strings),
        "margins": "\n".join(part.text for part in sheets[0].find("{*}headerFooter")),
        "tables": [[[value(cell) for cell in row] for row in sheet.iterfind(".//{*}row")] for sheet in sheets],
        "formulas": [formula.text for sheet in sheets for formula in sheet.iterfind(".//{*}f")],
    }


class Page(HTMLParser):
    def __init__(self):
        super().__init__()
        self.found = {"text": "", "tables": [], "elements": [], "ids": [], "addresses": []}
        self.cell = None

    def handle_starttag(self, tag, attributes):
        self.found["elements"].append(tag)
        self.found["ids"] += [value for name, value in attributes if name == "id"]
        self.found["addresses"] += [value[:40] for name, value in attributes if name in ("href", "src")]
        if tag == "table":
            self.found["tables"].append([])
        elif tag == "tr":
            self.found["tables"][-1].append([])
        elif tag in ("td", "th"):
            self.cell = ""

    def handle_endtag(self, tag):
        if tag in ("td", "th"):
            self.found["tables"][-1][-1].append(self.cell)
            self.cell = None

    def handle_data(self, data):
        if self.cdata_elem is None:
            self.found["text"] += data + "\n"
        if self.cell is not None:
            self.cell += data


def html(path):
    page = Page()
    with open(path, encoding="utf-8") as file:
        page.feed(file.read())
    return page.found


def without_results(path, copy, old, new):
    with zipfile.ZipFile(path) as source, zipfile.ZipFile(copy, "w") as target:
        for name in source.namelist():
            content = re.sub(rb"</f><v>[^<]*</v>", b"</f>", source.read(name))
            target.writestr(name, content.replace(f"<v>{old}</v>".encode(), f"<v>{new}</v>".encode()))


if len(sys.argv) > 2:
    without_results(*sys.argv[1:])
else:
    print(json.dumps({"docx": docx, "xlsx": xlsx, "html": html}[sys.argv[1].rsplit(".", 1)[1]](sys.argv[1])))
