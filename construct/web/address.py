"""The address to give the room, and its QR code for a terminal."""

from ipaddress import ip_address

import ifaddr
import numpy as np
import zxingcpp

_VIRTUAL = ("docker", "br-", "veth", "virbr", "vmnet", "vbox", "virtual", "hyper-v", "tun", "utun", "tailscale")


def addresses(host: str, port: int) -> list[str]:
    """Where a server that is bound to the address `host` can be reached, likeliest first."""
    bound = ip_address(host)
    hosts = (_own_addresses(bound.version) or ["localhost"]) if bound.is_unspecified else [host]
    return [f"http://[{each}]:{port}/" if ":" in each else f"http://{each}:{port}/" for each in hosts]


def _own_addresses(version: int) -> list[str]:
    """From this machine's own list of its adapters. Nothing is contacted."""
    found = []
    for adapter in ifaddr.get_adapters():
        name = adapter.nice_name.lower()
        virtual = name.startswith(_VIRTUAL) or "virtual" in name
        for each in adapter.ips:
            address = ip_address(each.ip if isinstance(each.ip, str) else each.ip[0])
            if address.version == version and not (address.is_loopback or address.is_link_local):
                found.append((virtual, str(address)))
    return [address for _, address in sorted(found, key=lambda pair: pair[0])]


def qr_lines(text: str, blocks: bool = True) -> list[str]:
    """To be printed dark on light. Block letters hold two rows in a line; without them it is twice the size."""
    symbol = zxingcpp.create_barcode(text, zxingcpp.BarcodeFormat.QRCode)
    dark = np.asarray(zxingcpp.write_barcode_to_image(symbol, add_quiet_zones=False)) == 0
    dark = np.pad(dark, ((4, 5), (4, 4))).astype(int)
    if not blocks:
        return ["".join(("  ", "##")[cell] for cell in row) for row in dark]
    return ["".join(" ▄▀█"[cell] for cell in row) for row in 2 * dark[::2] + dark[1::2]]
