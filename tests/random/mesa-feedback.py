"""Plays each scene of a JSON file with Mesa in selection and in feedback, and prints the results as JSON.

    mesa-feedback.py ORACLE_FOLDER SCENES.json
"""
import ctypes
import json
import math
import sys

sys.dont_write_bytecode = True
folder, scenes = sys.argv[1:]
sys.path.insert(0, folder)
import mesa

SIZE = 1 << 16
# Mesa goes on using a context's frame and buffer after the next context is made.
alive = []


def results(scene, mode):
    gl = mesa.Context(scene["width"], scene["height"], "llvmpipe")
    if mode == "SELECT":
        buffer = (ctypes.c_uint * SIZE)()
        gl.function("glSelectBuffer")(SIZE, buffer)
    else:
        buffer = (ctypes.c_float * SIZE)()
        gl.function("glFeedbackBuffer")(SIZE, mesa.ENUMS["4D_COLOR_TEXTURE"], buffer)
    alive.append((gl, buffer))
    for call in [["renderMode", mode], *scene["calls"]]:
        gl.call(*call)
    count = gl.call("renderMode", "RENDER")
    return [value if math.isfinite(value) else None for value in buffer[: 4 * count if mode == "SELECT" else count]]


with open(scenes) as source:
    print(json.dumps([[results(scene, mode) for mode in ("SELECT", "FEEDBACK")] for scene in json.load(source)]))
