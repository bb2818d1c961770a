"""The `serve` command. Nothing here listens anywhere but on loopback, or contacts anything else."""

import signal
import socket
import subprocess
import sys
from contextlib import nullcontext
from types import SimpleNamespace
from urllib.request import ProxyHandler, build_opener

import ifaddr
import numpy as np
import psutil
import zxingcpp

from construct.web import server
from construct.web.address import addresses, qr_lines


def scanned(lines):
    """What a phone would read from the printed code."""
    halves = [[(letter in "▀█", letter in "▄█") for letter in line] for line in lines]
    dark = np.array(halves).transpose(0, 2, 1).reshape(2 * len(lines), -1)
    return zxingcpp.read_barcode(np.kron(~dark * 255, np.ones((6, 6))).astype(np.uint8)).text


def test_by_default_it_listens_on_loopback_and_leaves_nothing_running():
    command = [sys.executable, "-m", "construct", "serve", "first-diagram", "--port", "0"]
    with psutil.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        try:
            address = process.stdout.readline().split()[-1]
            with build_opener(ProxyHandler({})).open(address) as response:
                assert "A first displacement diagram" in response.read().decode()
            listening = [each.laddr.ip for each in process.net_connections() if each.status == "LISTEN"]
            workers = process.children()
        finally:
            process.send_signal(signal.SIGTERM)
        assert (process.communicate()[1], process.returncode) == ("", 0)
    assert listening == ["127.0.0.1"]
    assert workers and all(each.status() == "zombie" for each in psutil.wait_procs(workers, timeout=1)[1])


def adapter(name, *ips):
    return SimpleNamespace(nice_name=name, ips=[SimpleNamespace(ip=ip) for ip in ips])


def test_with_a_host_it_prints_the_rooms_address_as_a_code(run, monkeypatch):
    adapters = [
        adapter("lo", "127.0.0.1"),
        adapter("docker0", "198.51.100.1"),
        adapter("wlan0", ("fe80::1", 0, 3), "192.0.2.23"),
    ]
    bound = []

    def pretend_to_listen(course, host, port):
        bound.append(host)
        return nullcontext(SimpleNamespace(socket=SimpleNamespace(getsockname=lambda: (host, port)), run=lambda: None))

    monkeypatch.setattr(ifaddr, "get_adapters", lambda: adapters)
    monkeypatch.setattr(server, "listening", pretend_to_listen)
    monkeypatch.setattr(signal, "signal", lambda *_: None)
    monkeypatch.setattr(socket, "socket", None)  # so that opening one would fail the test
    status, out, _ = run("serve", "first-diagram", "--host", "0.0.0.0", "--port", 8123)
    code = [line for line in out.splitlines() if set(line) <= set(" ▀▄█")]
    assert (status, bound, scanned(code)) == (0, ["0.0.0.0"], "http://192.0.2.23:8123/")
    assert "try http://198.51.100.1:8123/" in out


def test_a_console_without_block_letters_gets_the_same_code():
    lines = qr_lines(addresses("::1", 80)[0], blocks=False)
    assert scanned([line.replace("#", "█") for line in lines]) == ("http://[::1]:80/")


def test_a_port_that_cannot_be_used_is_explained(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        status, out, err = run("serve", "first-diagram", "--port", taken.getsockname()[1])
    assert (status, out) == (2, "") and "is in use" in err
    assert "is not a port" in run("serve", "first-diagram", "--port", 70000)[2]
