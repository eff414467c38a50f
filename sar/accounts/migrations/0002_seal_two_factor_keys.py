from typing import Any

from django.db import migrations, models

from sar.web.sealing import seal


def seal_keys(apps: Any, schema_editor: Any) -> None:
    for factor in apps.get_model("accounts", "SecondFactor").objects.all():
        factor.sealed_key = seal(factor.sealed_key)
        factor.save()


class Migration(migrations.Migration):
    dependencies = [("accounts", "0001_initial")]

    operations = [
        migrations.RenameField("secondfactor", "key", "sealed_key"),
        migrations.AlterField("secondfactor", "sealed_key", models.TextField()),
        migrations.RunPython(seal_keys),
    ]
