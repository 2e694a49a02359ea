"""A small fictional organisation."""

from edms.routing import Profile, Router

PROFILES = (
    Profile(
        "hr",
        "Отдел кадров",
        "Приём и увольнение работников, отпуска, трудовая дисциплина.",
        ("трудовой договор", "отпуск", "штатное расписание"),
        positions=("Инспектор по кадрам", "Специалист"),
        people=("Соколова Мария Викторовна",),
    ),
    Profile(
        "it",
        "Отдел ИТ",
        "Серверы, сети, защита информации.",
        ("персональные данные", "пароль", "антивирус"),
        positions=("Системный администратор", "Специалист"),
        people=("Кравец Павел Ильич", "Соколов Юрий Андреевич"),
    ),
    Profile(
        "accounting",
        "Бухгалтерия",
        "Бухгалтерский учёт, налоги, заработная плата.",
        ("налог", "инвентаризация"),
        positions=("Главный бухгалтер",),
        people=("Вишневская Анна Олеговна",),
    ),
    Profile("safety", "Служба охраны труда", "Охрана труда, пожарная безопасность.", ("инструктаж", "эвакуация")),
    Profile("board", "Дирекция", "Стратегия, устав.", positions=("Директор",), people=("Воронцов Андрей Ильич",)),
)


def rank(text, title="", history=()):
    return Router(PROFILES, history).rank(title, text)


def proposed(ranking):
    return {proposal.department for proposal in ranking if proposal.proposed}
