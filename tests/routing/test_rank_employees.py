from edms.routing import Employee, rank_employees
from tests.routing.firm import proposed

STAFF = [
    Employee("orlov", "Орлов Иван Ильич", "Администратор", "Серверы, резервное копирование"),
    Employee("kim", "Ким Олег Ильич", "Техник", "Принтеры, картриджи"),
    Employee("belova", "Белова Анна Ильинична", "Техник", "Принтеры, картриджи"),
]


def test_all_holders_of_the_fitting_position_are_proposed():
    assert proposed(rank_employees(STAFF, "О замене картриджей", "")) == {"kim", "belova"}


def test_a_named_person_is_proposed_without_their_colleague():
    ranking = rank_employees(STAFF, "О серверах", "Контроль возложить на Белову А.И.")
    assert proposed(ranking) == {"orlov", "belova"}
    assert [proposal.named for proposal in ranking if proposal.department == "belova"] == [("Белову А.И",)]


def test_nobody_to_rank():
    assert rank_employees([], "О серверах", "") == []
