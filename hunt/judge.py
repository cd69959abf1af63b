"""Runs one case on both libraries, and says what is wrong with ours."""

import signal
import time
from collections.abc import Callable
from ctypes import c_void_p
from dataclasses import dataclass

from cases import Case, Factor, Product, text
from operation import Operands, UnsuitableError
from operations import OPERATIONS
from ours import ERR_CANCELLED, Ours, RefusedError
from peer import Peer, Poly, oracle_for, pacer_for

SLOW_SECONDS = 0.01
SLOW_RATIO = 20
# In a complex product.
REAL_PRODUCTS = 4
# A case that takes FLINT longer is not small. These timers end the process, as nothing else stops FLINT.
PEER_SECONDS = 0.1
OUR_SECONDS = 30
CHECK_SECONDS = 3
# Past this, and past being slow, our call is cancelled.
PATIENCE_SECONDS = 1


@dataclass(frozen=True)
class Fault:
    kind: str
    """One of wrong, refused, slow and crashed."""
    detail: str


def limit_time(seconds: float) -> None:
    signal.setitimer(signal.ITIMER_PROF, seconds)


def ask_peer(peer: Peer, case: Case) -> tuple[list[Poly], list[Poly], float]:
    """The operands, the answer and its time."""
    operation = OPERATIONS[case.operation]
    limit_time(PEER_SECONDS)
    bases = [peer.bases(product) for product in case.operands]
    before_expanding = time.thread_time()
    operands = list(map(peer.expand, bases))
    if any(peer.degree(operand) < operation.least_degree for operand in operands):
        raise UnsuitableError
    start = before_expanding if operation.reads_text else time.thread_time()
    answer = operation.theirs(peer, operands)
    return operands, answer, time.thread_time() - start


def operand(ours: Ours, case: Case, product: Product) -> c_void_p:
    """In a finite ring it is multiplied out there, as by FLINT. Over Q the same text can take gigabytes."""
    if not case.modulus:
        return ours.parse(text(product), 0)
    result = ours.parse("1", case.modulus, case.minimal)
    for factor in product:
        base = ours.parse(text((Factor(factor.terms, 1),)), case.modulus, case.minimal)
        for _ in range(factor.exponent):
            [result] = ours.polys("poly_mul", 1, result, base, ours.options)
    return result


def ask_ours(ours: Ours, case: Case, patience: float) -> tuple[list[str], float]:
    operation = OPERATIONS[case.operation]
    limit_time(OUR_SECONDS)
    ours.clear()
    ours.deadline = float("inf")
    texts = list(map(text, case.operands))
    polys = [] if operation.reads_text else [operand(ours, case, product) for product in case.operands]
    ours.seconds = 0
    ours.deadline = time.thread_time() + patience
    answer = operation.ours(ours, Operands(polys, texts))
    seconds = ours.seconds
    return list(map(ours.text, answer)), seconds


def judge(ours: Ours, case: Case, announce: Callable[[bool], None]) -> Fault | None:
    """`announce` learns whether the turn is ours, in case the process ends."""
    announce(False)
    oracle, pacer = oracle_for(case), pacer_for(case)
    operands, expected, their_seconds = ask_peer(oracle, case)
    if pacer is not None:
        their_seconds += REAL_PRODUCTS * ask_peer(pacer, case)[2]
    allowed = max(SLOW_SECONDS, SLOW_RATIO * their_seconds)
    announce(True)
    try:
        answer, seconds = ask_ours(ours, case, max(allowed, PATIENCE_SECONDS))
        if seconds > allowed:
            seconds = min(seconds, ask_ours(ours, case, PATIENCE_SECONDS + seconds)[1])
    except RefusedError as error:
        if error.status != ERR_CANCELLED:
            return Fault("refused", str(error))
        return Fault("slow", f"over {max(allowed, PATIENCE_SECONDS):.1f} s against {1e3 * their_seconds:.2f} ms")
    announce(False)
    limit_time(CHECK_SECONDS)
    if not OPERATIONS[case.operation].agree(list(map(oracle.read, answer)), expected, operands):
        return Fault("wrong", ", ".join(answer)[:200])
    if seconds > allowed:
        return Fault("slow", f"{1e3 * seconds:.0f} ms against {1e3 * their_seconds:.2f} ms")
    return None
