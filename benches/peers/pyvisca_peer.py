"""`pyvisca_peer.py PORT BAUD COUNT` reads the zoom position COUNT times, and prints the last."""

import sys

from pyvisca import visca


def main(port: str, baud: int, count: int) -> None:
    camera = visca.PTZ(port)
    # pyvisca has no argument for the speed.
    camera._output.baudrate = baud
    print([camera.get_zoom() for _ in range(count)][-1])


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))
