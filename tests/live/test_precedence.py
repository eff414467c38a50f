import threading

from django.db import connection

from sar.live import precedence


def test_redrawing_waits_for_a_write_but_not_for_ever_nor_with_a_lock(db, monkeypatch):
    order, writing, done = [], threading.Event(), threading.Event()

    def write():
        with precedence.urgent():
            writing.set()
            done.wait(30)
            order.append("write")

    def redraw(*statements):
        with precedence.giving_way(), connection.cursor() as cursor:
            for statement in statements:
                cursor.execute(statement)
        order.append(statements[0])

    writer = threading.Thread(target=write)
    writer.start()
    writing.wait()
    monkeypatch.setattr(precedence, "PATIENCE_S", 0.01)
    redraw("SELECT 'impatient'")
    monkeypatch.setattr(precedence, "PATIENCE_S", 60)
    redraw("SELECT 1 FROM accounts_centre FOR NO KEY UPDATE", "SELECT 2")
    threading.Timer(0.2, done.set).start()
    redraw("SELECT 'patient'")
    writer.join()
    assert order == [
        "SELECT 'impatient'",
        "SELECT 1 FROM accounts_centre FOR NO KEY UPDATE",
        "write",
        "SELECT 'patient'",
    ]
