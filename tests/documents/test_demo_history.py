from edms.demo import history
from edms.documents.models import Document, Version


def test_the_demo_gets_its_past_once(org, run_jobs, found):
    history.play()
    history.play()
    run_jobs()
    assert (Document.objects.count(), Version.objects.count()) == (3, 4)
    assert found(state="repealed") == ["О въезде на территорию и парковке"]
    assert found("суточных", "accounting_clerk") == ["Положение о служебных командировках"]
