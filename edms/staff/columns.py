"""The columns of a staff list, and what personnel offices call them."""

import re

from django.utils.translation import gettext_lazy as _

from edms.web.text import fold

# In the order of an export.
TITLES = {
    "personnel_number": _("Personnel number"),
    "last_name": _("Surname"),
    "first_name": _("Given name"),
    "middle_name": _("Patronymic"),
    "department": _("Department"),
    "code": _("Department code"),
    "parent": _("Parent department"),
    "title": _("Job title"),
    "is_head": _("Is the head"),
    "starts_on": _("Date hired"),
    "ends_on": _("Date left"),
    "email": _("E-mail"),
    "username": _("Login"),
}

# Matched against a heading with its spaces and punctuation removed.
NAME = "(наименование|название|назва)?"
UNIT = "(структурн(ое|ого|ий))?(подразделени[ея]|подразд|отдела?|підрозділу?|відділу?|department|division|unit)"
PERSON = "(сотрудника?|работника?|працівника?|співробітника?|employee)"
SPELLINGS = {
    "personnel_number": "таб(ельный|ельний|ельн|ел)?(номер|ном|no?)?|тн|(personnel|employee|staff)(number|no|id)",
    "full_name": f"(фио|фамилияимя(и?отчество)?|піб|прізвищеімяпобатькові|fullname|name){PERSON}?(полностью)?|{PERSON}",
    "last_name": "фамилия|прізвище|surname|lastname|familyname",
    "first_name": "имя|імя|firstname|givenname",
    "middle_name": "отчество|побатькові|patronymic|middlename",
    "department": f"{NAME}{UNIT}(организации|наименование|name)?",
    "code": f"код{UNIT}|{UNIT}(код|code)",
    "parent": f"(вышестоящ(ее|ий)|родительское|головное|вищий|parent)({UNIT})?|входитв(состав)?",
    "title": f"{NAME}(занимаемая)?(должност[ьи]|профессия|посад[аи])(профессия)?|(job)?title|position",
    "is_head": f"(является)?(руководител(ь|ем)|руководит|начальник|керівник|(isthe|is)?head)({UNIT})?",
    "starts_on": "(дата)?(приема?|принята?|назначения|прийому|прийняття)(наработу|нароботу)?|датаначала(работы)?"
    "|datehired|hired|(hire|start)date",
    "ends_on": "(дата)?(увольнени[яе]|уволена?|звільнення)|датаокончания(работы)?|dateleft|left|(end|termination)date",
    "email": "(рабоч(ая|ий)|адрес)?([eе]mail|(электронн(ая|ой)|эл|електронна)?по[чш]т[аы])(address)?",
    "username": "логин|логін|имядлявхода|имяпользователя|учетнаязапись|login|username",
}
# One pattern, since every cell above the header is tried against it.
HEADING = re.compile("|".join(f"(?P<{column}>{spelling})" for column, spelling in SPELLINGS.items()))


def column_of(heading: str) -> str | None:
    """What is in brackets is an explanation, unless it is all that tells the column."""
    for text in (heading[:120], re.sub(r"\([^)]*\)", "", heading[:120])):
        if match := HEADING.fullmatch(re.sub(r"[\W_]", "", fold(text))):
            return match.lastgroup
    return None


def is_header(cells: list[str]) -> bool:
    columns = set(map(column_of, cells)) - {None}
    return len(columns) >= 2 and bool(columns & {"full_name", "last_name", "department", "username"})
