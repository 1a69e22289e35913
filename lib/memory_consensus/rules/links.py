"""What the links do to the agents' readings."""

from typing import NamedTuple

from ..support.parameters import chance, count, deviation

# Steps back that a rule or a delay may reach: the work grows with the cube of their sum.
REACH_LIMIT = 200
# A design must also try every shorter delay.
DESIGN_DELAY_LIMIT = 30


class Links(NamedTuple):
    """A rule must hold at each of these delays, with each of these chances of a lost round."""

    delays: tuple[int, ...] = (0,)
    losses: tuple[float, ...] = (0.0,)
    reading_noise: float = 0.0

    @classmethod
    def exactly(cls, delay: int, loss: float, reading_noise: float) -> "Links":
        delays = (count("delay", delay, least=0, most=REACH_LIMIT),)
        return cls(delays, (chance("loss", loss),), deviation("reading_noise", reading_noise))

    @classmethod
    def up_to(cls, max_delay: int, loss: float, reading_noise: float) -> "Links":
        """Every delay from 0, with that loss and with none."""
        delays = tuple(range(count("max_delay", max_delay, least=0, most=DESIGN_DELAY_LIMIT) + 1))
        worst = cls.exactly(0, loss, reading_noise)
        return worst._replace(delays=delays, losses=tuple(sorted({0.0, worst.loss})))

    @property
    def are_perfect(self) -> bool:
        return self == Links()

    @property
    def loss(self) -> float:
        return max(self.losses)

    @property
    def cases(self) -> list[tuple[int, float]]:
        return [(delay, loss) for delay in self.delays for loss in self.losses]
