"""The texts of the regulations that the demo's organisation has already sent. A tuple of tuples is a table."""

from io import BytesIO

import docx

Table = tuple[tuple[str, ...], ...]
Text = tuple[str | Table, ...]


def business_trips(day: str, allowance: int, report_days: str, *additions: str) -> Text:
    return (
        f"УТВЕРЖДЕНО приказом генерального директора АО «Образец» от {day}",
        "Положение о служебных командировках",
        "1. Работник направляется в командировку по приказу. Аванс выдаётся за три дня до отъезда.",
        "2. Суточные и расходы на жильё возмещаются в таких пределах:",
        (
            ("Место командировки", "Суточные, руб.", "Жильё за сутки, руб."),
            ("Москва и Санкт-Петербург", str(allowance + 300), "7000"),
            ("Другие города России", str(allowance), "4500"),
        ),
        f"3. Авансовый отчёт с первичными документами сдаётся в бухгалтерию в течение {report_days} рабочих дней.",
        *additions,
        "Настоящее Положение вступает в силу со дня его утверждения и действует три года.",
    )


TRIPS = business_trips("12.01.2026 № 3", 700, "трёх")
TRIPS_REVISED = business_trips(
    "01.09.2026 № 38", 900, "пяти", "4. Поездки на такси до вокзала и аэропорта возмещаются по кассовому чеку."
)
PARKING = (
    "ПРИКАЗ",
    "от 2 февраля 2026 г. № 7",
    "О въезде на территорию и парковке",
    "1. Въезд на территорию разрешается по пропускам. Шлагбаум открывает дежурный на проходной.",
    "2. Автомобили посетителей оставлять на гостевой стоянке перед шлагбаумом.",
)
PASSES = (
    "ПРИКАЗ",
    "от 6 апреля 2026 г. № 19",
    "О пропускном режиме",
    "1. Вход в здание и въезд через шлагбаум разрешаются по электронным пропускам.",
    "2. Посетителей встречать на проходной. Дежурный записывает их и указывает место на стоянке.",
    "3. Приказ от 2 февраля 2026 г. № 7 признать утратившим силу.",
    "4. Настоящий приказ вступает в силу с 13 апреля 2026 г.",
)


def word_file(text: Text) -> bytes:
    document = docx.Document()
    for part in text:
        if isinstance(part, str):
            document.add_paragraph(part)
            continue
        table = document.add_table(len(part), len(part[0]), "Table Grid")
        for row, values in zip(table.rows, part, strict=True):
            for cell, value in zip(row.cells, values, strict=True):
                cell.text = value
    document.save(file := BytesIO())
    return file.getvalue()
