from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [("scene", "0001_initial")]

    operations = [migrations.RenameField("flight", "refuels_at", "refuelling_place")]
