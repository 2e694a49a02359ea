import pytest

from edms.routing import Profile, Router, is_sure
from tests.routing.firm import PROFILES, proposed, rank


@pytest.mark.parametrize(
    ("text", "department", "name"),
    [
        ("Контроль возложить на главного бухгалтера.", "accounting", "главного бухгалтера"),
        ("2. Отделу кадров подготовить списки.", "hr", "Отделу кадров"),
        ("Начальнику службы охраны\nтруда до 1 мая провести осмотр.", "safety", "службы охраны\nтруда"),
        ("Бухгалтерии оплатить счёт.", "accounting", "Бухгалтерии"),
        ("Бухгалтерия обеспечивает оплату.", "accounting", "Бухгалтерия"),
        ("Назначить ответственным системного администратора.", "it", "системного администратора"),
        ("Контроль возложить на Соколову М.В.", "hr", "Соколову М.В"),
        ("Контроль возложить на Ю. А. Соколова.", "it", "Ю. А. Соколова"),
        ("Вишневской Анне Олеговне сдать ключи.", "accounting", "Вишневской Анне Олеговне"),
        ("Поручить это Павлу Кравцу.", "it", "Павлу Кравцу"),
        ("Поручить это Марии Соколовой.", "hr", "Марии Соколовой"),
    ],
)
def test_a_tasked_name_is_proposed(text, department, name):
    ranking = rank(text)
    assert {proposal.department: proposal.named for proposal in ranking if proposal.named} == {department: (name,)}
    assert (ranking[0].department, ranking[0].proposed) == (department, True)
    assert name in [text[start:end] for start, end in ranking[0].spans]


@pytest.mark.parametrize(
    "text",
    [
        "УТВЕРЖДАЮ\nДиректор А.И. Воронцов",
        "Контроль оставляю за собой.\n\nДиректор Воронцов А.И.",
        "Контроль возложить на Петрова П.П.\nДиректор Воронцов А.И.",
        "Контроль возложить на Петрова П.П.\n\nДиректор Воронцов А.И.",
        "Контроль возложить на заместителя директора.",
        "Учёт ведут ответственные лица, назначенные директором.",
        "Контроль возложить на Соколову Н.Н.",
        "Контроль возложить на специалиста.",
    ],
)
def test_signers_namesakes_and_shared_positions_are_not_tasked(text):
    assert not any(proposal.named for proposal in rank(text))


@pytest.mark.parametrize(
    ("profile", "text"),
    [
        (
            Profile("a", "", positions=("Головний бухгалтер",)),
            "Контроль за її виконанням покласти на головного бухгалтера.",
        ),
        (Profile("a", "", people=("Шевченко Ірина Іванівна",)), "Доручити Шевченко І.І. підготувати звіт."),
        (Profile("a", "", positions=("Chief Accountant",)), "The chief accountant shall report monthly."),
        (Profile("a", "", people=("John Smith",)), "Assign the audit to J. Smith."),
    ],
)
def test_names_in_ukrainian_and_english(profile, text):
    assert Router([profile]).rank("", text)[0].named


@pytest.mark.parametrize(
    "text",
    [
        "Ознакомить всех работников под подпись.",
        "Положение обязательно для всех без исключения сотрудников.",
        "Всем работникам сдать пропуска.",
        "Довести до сведения руководителей всех структурных подразделений.",
        "Ознайомити всіх працівників з наказом.",
        "This policy applies to all employees of the company.",
    ],
)
def test_a_document_for_everyone_is_proposed_to_all(text):
    ranking = rank(text)
    assert len(proposed(ranking)) == len(PROFILES)
    assert all(proposal.everyone for proposal in ranking)
    assert not is_sure(ranking)


@pytest.mark.parametrize(
    "text",
    [
        "Ознакомить всех работников отдела кадров.",
        "Ознакомить всех работников бухгалтерии.",
        "Ознакомить всех работников, имеющих доступ к серверу.",
        "Ознакомить всех новых сотрудников.",
        "Бухгалтер обязан хранить все персональные данные.",
        "Бухгалтерия считает зарплату всех работников.",
        "This applies to all employees in sales.",
    ],
)
def test_a_narrower_circle_is_not_everyone(text):
    assert not rank(text)[0].everyone
