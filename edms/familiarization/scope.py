from departments.chart import Chart
from departments.models import Department
from edms.accounts.models import User
from edms.documents.models import Version


def led_departments(user: User, version: Version, chart: Chart) -> list[Department]:
    """Where the user answers for this version: they may forward it, and follow it, there and below."""
    dispatches = {row.department_id: row for row in version.dispatches.all()}

    def is_led(department: Department) -> bool:
        if user in chart.leaders(department):
            return any(level.pk in dispatches for level in chart.chain(department))
        row = dispatches.get(department.pk)
        if row is None or department.pk in chart.heads:
            return False
        stand_in = chart.responsible(department)
        return user == stand_in or (user.is_manager and row.recipient_id == user.pk)

    return [department for department in chart.subtree(chart.children(None)) if is_led(department)]
