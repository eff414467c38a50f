"""The API of a running installation, for whatever needs a status, a file or a certificate."""

from contextlib import contextmanager

import httpx


def client(url, token, **options):
    headers = {"Authorization": f"Bearer {token}"}
    return httpx.Client(base_url=f"{url}/api/v1/", headers=headers, timeout=60, trust_env=False, **options)


def answer(response):
    """The JSON of a request that must succeed."""
    assert response.is_success, f"{response.url}: {response.status_code} {response.text[:500]}"
    return response.json()


@contextmanager
def signed_in(url, username, password, code=None):
    """A browser's session, for a user with or without a second factor."""
    with httpx.Client(base_url=url, timeout=60, trust_env=False) as web:
        web.get("/sign-in/")
        steps = {"/sign-in/": {"username": username, "password": password}, "/sign-in/code/": {"code": code}}
        for path, typed in list(steps.items())[: 2 if code else 1]:
            web.post(path, data=typed, headers={"X-CSRFToken": web.cookies["csrftoken"]})
        web.headers["X-CSRFToken"] = web.cookies["csrftoken"]
        yield web


def own_token(url, username, password):
    """Several seconds quicker than ``vigia token``."""
    with signed_in(url, username, password) as web:
        return answer(web.post("/api/v1/tokens/", json={"name": "test"}))["secret"]


def everything(api, path):
    """Every page of a list."""
    while path:
        page = answer(api.get(path))
        yield from page["results"]
        path = page["next"]


def open_case(api, **particulars):
    alert = answer(api.post("alerts/", json={"position": "36 30 S 053 15 W"} | particulars))
    return answer(api.post(f"alerts/{alert['id']}/accept/", json={}))["incident"]
