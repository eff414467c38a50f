import os


async def app(scope, receive, send):
    """Answers with the id and niceness of the process that it runs in."""
    if scope["path"] == "/fails-aside" and scope["web"] != os.getpid():
        raise RuntimeError("As asked")
    await send({"pid": os.getpid(), "niceness": os.nice(0), "path": scope["path"]})
