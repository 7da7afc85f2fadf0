"""Sparse robust regression from a stream, with the loss written in NumPy. The argument is the class path."""
import sys

import jpype
import numpy as np

jpype.startJVM("--add-modules=jdk.incubator.vector", classpath=sys.argv[1:])
wolfpack = jpype.JPackage("io").wolfpack
COST = wolfpack.Kind.CONVEX_COST


def huber(rows, targets):
    def value(x):
        errors = np.abs(rows @ np.asarray(x) - targets)
        return float(np.where(errors < 1, errors**2 / 2, errors - 0.5).sum())

    def gradient(x, out):
        out[:] = rows.T @ np.clip(rows @ np.asarray(x) - targets, -1, 1)

    return wolfpack.objective.Objectives.of(COST, value, gradient)


random = np.random.default_rng(1)
truth = np.zeros(50)
truth[[3, 41]] = 2, -1
ball = wolfpack.region.Regions.l1Ball(50, 3)
learner = wolfpack.learner.Algorithm.named("lazy-gradient").start(ball, COST)
for _ in range(2000):
    rows = random.normal(size=(20, 50))
    learner.observe(huber(rows, rows @ truth + 0.1 * random.standard_cauchy(20)))

weights = np.asarray(learner.decide().toArray())
for feature in np.flatnonzero(np.abs(weights) > 0.2):
    print(f"feature {feature}: {weights[feature]:.2f}")
