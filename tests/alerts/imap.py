"""As much of an IMAP server (RFC 3501) as reading a mailbox needs, on loopback."""

import re
import socket
import socketserver
import ssl
from contextlib import suppress
from threading import Thread


class Mailbox(socketserver.ThreadingTCPServer):
    daemon_threads = True

    def __init__(self, password, context=None, security="none"):
        super().__init__(("127.0.0.1", 0), Session)
        self.password, self.mail, self.seen, self.sessions = password, [], set(), []
        self.context, self.security = context, security
        self.logins = []  # the kind of socket that each came over
        self.cut_fetches = 0  # how many times to hang up in the middle of a message
        Thread(target=self.serve_forever, args=[0.05], daemon=True).start()

    def hang_up(self):
        for session in self.sessions:
            with suppress(OSError):
                session.shutdown(socket.SHUT_RDWR)

    def __exit__(self, *exception):
        self.shutdown()
        self.hang_up()
        self.server_close()


class Session(socketserver.StreamRequestHandler):
    def handle(self):
        self.server.sessions.append(self.connection)
        with suppress(OSError):
            if self.server.security == "tls":
                self.encrypt()
            self.wfile.write(b"* OK ready\r\n")
            while line := self.rfile.readline():
                tag, command = line.decode().strip().split(" ", 1)
                status = self.answer(command)
                self.wfile.write(f"{tag} {status} done\r\n".encode())
                if command == "STARTTLS":
                    self.encrypt()

    def encrypt(self):
        self.finish()
        self.request = self.server.context.wrap_socket(self.request, server_side=True)
        self.setup()

    def finish(self):
        super().finish()
        if isinstance(self.request, ssl.SSLSocket):
            self.request.close()

    def answer(self, command):
        box, say = self.server, lambda text: self.wfile.write(f"* {text}\r\n".encode())
        uids = range(1, len(box.mail) + 1)
        if command == "CAPABILITY":
            say("CAPABILITY IMAP4rev1" + " STARTTLS" * (box.security == "starttls"))
        elif command == "STARTTLS":
            return "OK"
        elif command.startswith("LOGIN"):
            box.logins.append(type(self.connection))
            return "OK" if command == f'LOGIN "rcc" "{box.password}"' else "NO"
        elif command == 'EXAMINE "INBOX"':
            say(f"{len(uids)} EXISTS\r\n* OK [UIDVALIDITY 7] valid")
        elif found := re.fullmatch(r"UID SEARCH (ALL|UNSEEN|UID (\d+):\*)", command):
            first = min(int(found[2] or 1), len(uids))
            wanted = [uid for uid in uids if uid >= first and not (found[1] == "UNSEEN" and uid in box.seen)]
            say(" ".join(["SEARCH", *map(str, wanted)]))
        elif found := re.match(r"UID FETCH (\d+) \(BODY\.PEEK\[\]", command):
            raw = box.mail[int(found[1]) - 1]
            if raw is None:
                return "NO"
            say(f"{found[1]} FETCH (UID {found[1]} BODY[]<0> {{{len(raw)}}}")
            if box.cut_fetches:
                box.cut_fetches -= 1
                self.wfile.write(raw[: len(raw) // 2])
                raise ConnectionResetError
            self.wfile.write(raw + b")\r\n")
        else:
            return "BAD"
        return "OK"
