// Sets the document that mod.rs describes in JSON. Its strings are shown as they are, never evaluated.
#let doc = json("document.json")

#let accent = rgb("24415E")
#let faint = rgb("5C6775")
#let rule = 0.4pt + rgb("C9D1DA")
#let ink(tone) = rgb(doc.tones.at(tone).at(0))
#let wash(tone) = rgb(doc.tones.at(tone).at(1))
#let logo(size) = image("logo.png", width: size.at(0) * 1pt, height: size.at(1) * 1pt)

#let header = {
  set text(size: 7.5pt, fill: faint)
  set block(spacing: 4pt)
  grid(
    columns: (auto, auto, 1fr),
    align: (horizon, horizon, horizon + right),
    if doc.logo != none { pad(right: 6pt, logo(doc.logo.header)) },
    text(weight: "bold", fill: accent, doc.header.at(0)),
    doc.header.at(1),
  )
  line(length: 100%, stroke: rule)
  if doc.notice != none {
    block(width: 100%, fill: wash("bad"), inset: 3.5pt, align(center, text(weight: "bold", fill: ink("bad"), doc.notice)))
  }
}

#let footer = {
  set text(size: 7pt, fill: faint)
  set block(spacing: 4pt)
  line(length: 100%, stroke: rule)
  grid(columns: (1fr, auto), doc.stamp, context counter(page).display((n, last) => [Page #n of #last], both: true))
}

#set document(title: doc.full_title, author: doc.header.at(0))
#set text(font: "DejaVu Sans", stretch: 87.5%, size: 9pt, fill: ink("plain"), lang: "en", ligatures: false, overhang: false)
#set par(leading: 0.6em, spacing: 1.1em)
#set page(
  width: doc.paper.at(0) * 1pt,
  height: doc.paper.at(1) * 1pt,
  margin: (x: doc.margin * 1pt, top: if doc.notice == none { 66pt } else { 80pt }, bottom: 54pt),
  header: header,
  header-ascent: 14pt,
  footer: footer,
)
#show heading: set text(fill: accent)
#show heading.where(level: 1): set text(size: 13pt)
#show heading.where(level: 1): set block(above: 22pt, below: 10pt)
#show heading.where(level: 2): set text(size: 10.5pt)
#show heading.where(level: 2): set block(above: 16pt, below: 8pt)
#show outline.entry.where(level: 1): set block(above: 9pt)
#show outline.entry.where(level: 1): set text(weight: "bold")
#set table.cell(breakable: false)
// A line may end after a slash, but not in the middle of a unit.
#show regex("W/(kg|m²)"): box

#let titled(level, label, title) = heading(level: level, label + "\u{2002}" + title)

#let table-line(line, count) = if "group" in line {
  // A header of the second level is repeated on the next page, and never left last on one.
  (table.header(level: 2, table.cell(colspan: count, fill: wash("strong"), align: left, strong(line.group))),)
} else {
  let cells = line.cells
  if line.tone != "plain" { cells = cells.map(text.with(weight: "bold", fill: ink(line.tone))) }
  if line.long { cells = cells.map(table.cell.with(breakable: true)) }
  cells
}

#let data-table(it) = {
  block(sticky: true, above: 13pt, below: 5pt, {
    text(size: 8.5pt)[*#it.label.* #it.caption]
    if it.note != none { block(above: 4.5pt, text(size: 7.5pt, fill: faint, it.note)) }
  })
  set text(size: it.type_size * 1pt)
  set par(leading: 0.45em)
  let title(column) = table.cell(fill: accent, align: bottom, text(fill: white, weight: "bold", column.title))
  block(above: 0pt, below: 12pt, table(
    columns: it.columns.map(column => column.width * 1pt),
    align: it.columns.map(column => if column.numbers { right } else { left }),
    inset: (x: doc.padding * 1pt, y: 3.2pt),
    stroke: rule,
    table.header(..it.columns.map(title)),
    ..it.lines.map(line => table-line(line, it.columns.len())).flatten(),
  ))
}

#let blocks(list) = for (index, it) in list.enumerate() {
  if it.kind == "heading" {
    titled(2, it.label, it.text)
  } else if it.kind == "paragraph" {
    // The words that open a section stay with what they introduce.
    let opens = index == 0 or list.at(index - 1).kind == "heading"
    let introduces = index + 1 < list.len() and list.at(index + 1).kind != "heading"
    block(sticky: opens and introduces and it.text.len() < 900, par(it.text))
  } else if it.kind == "callout" {
    block(width: 100%, fill: wash(it.tone), stroke: (left: 3pt + ink(it.tone)), inset: 10pt, breakable: false, {
      block(below: 7pt, text(size: 12pt, weight: "bold", fill: ink(it.tone), it.title))
      it.text
    })
  } else if it.kind == "facts" {
    grid(
      columns: (128pt, 1fr),
      inset: (y: 4pt, right: 6pt),
      stroke: (bottom: rule),
      ..it.rows.map(((label, value)) => (text(fill: faint, label), value)).flatten(),
    )
  } else if it.kind == "table" {
    data-table(it)
  } else if it.kind == "figure" {
    block(breakable: false, width: 100%, above: 12pt, below: 12pt, {
      align(center, image(it.file, width: it.size.at(0) * 1pt, height: it.size.at(1) * 1pt))
      block(above: 5pt, text(size: 8pt)[*#it.label.* #it.caption])
    })
  }
}

#if doc.has_contents {
  v(24pt)
  if doc.logo != none { logo(doc.logo.cover) }
  block(text(size: 13pt, weight: "bold", fill: accent, doc.author))
  v(30pt)
}
#block(below: 14pt, text(size: if doc.has_contents { 26pt } else { 18pt }, weight: "bold", fill: accent, doc.title))
#block(below: 22pt, text(size: 15pt, doc.subject))
#blocks(doc.cover)
#if doc.has_contents {
  pagebreak()
  outline(title: "Contents", depth: 2, indent: 14pt)
  pagebreak()
}
#for section in doc.sections {
  titled(1, section.label, section.title)
  blocks(section.blocks)
}
