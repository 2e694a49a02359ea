import json
from dataclasses import replace

from edms.routing import Example, Profile, Router, suggest_keywords, weigh_terms
from tests.routing.firm import PROFILES, proposed, rank

HISTORY = [
    Example("О картриджах", "Заправить картриджи для принтеров до пятницы.", ("it",)),
    Example("О принтерах", "Заменить картриджи и пароли до пятницы.", ("it",)),
    Example("О путёвках", "Выдать путёвки в санаторий до пятницы.", ("hr",)),
    Example("О кассе", "Пересчитать наличные до пятницы.", ("accounting",)),
]
TEXT = "Закупить картриджи для принтеров."


def test_one_send_teaches_a_new_topic():
    assert not proposed(rank(TEXT))
    ranking = rank(TEXT, history=HISTORY[:1])
    assert proposed(ranking) == {"it"}
    assert {"картриджи", "принтеров"} <= set(ranking[0].words)


def test_repeated_choices_overrule_the_keywords():
    text = "Провести инвентаризацию ноутбуков и мониторов."
    assert rank(text)[0].department == "accounting"
    assert rank(text, history=HISTORY + [Example("", text, ("it",))] * 10)[0].department == "it"


def test_stored_terms_stand_for_the_text():
    stored = [Example("", "", e.departments, json.loads(json.dumps(weigh_terms(e.title, e.text)))) for e in HISTORY]
    assert rank(TEXT, history=stored) == rank(TEXT, history=HISTORY)


def test_sends_to_unknown_departments_or_to_all_teach_nothing():
    everyone = tuple(profile.id for profile in PROFILES)
    noise = [Example("", TEXT, ("archived",)), Example("", TEXT, everyone), Example("", "", ("hr",))]
    assert rank(TEXT, history=HISTORY + noise) == rank(TEXT, history=HISTORY)


def test_a_renamed_department_keeps_its_history_and_a_new_one_can_win():
    profiles = [replace(profile, name="Безымянный") for profile in PROFILES] + [Profile("cars", "Гараж", "автомобили")]
    router = Router(profiles, HISTORY * 20)
    assert router.rank("", TEXT)[0].department == "it"
    assert router.rank("", "Помыть автомобили до пятницы.")[0].department == "cars"


def test_suggested_keywords_are_new_and_particular():
    assert set(suggest_keywords(PROFILES[1], HISTORY)) == {"картридж", "принтер"}
    assert suggest_keywords(PROFILES[0], HISTORY) == []
