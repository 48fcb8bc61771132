"""Draws each scene of a JSON file with Mesa, and writes the frames one after another.

    mesa-frames.py ORACLE_FOLDER DRIVER SCENES.json FRAMES
"""
import json
import sys

sys.dont_write_bytecode = True
folder, driver, scenes, frames = sys.argv[1:]
sys.path.insert(0, folder)
import mesa

with open(scenes) as source, open(frames, "wb") as out:
    for scene in json.load(source):
        snapshots, errors = mesa.render({**scene, "calls": scene["calls"] + [["snapshot"]]}, driver)
        for error in errors:
            if "failed" in error:
                sys.exit(error)
        out.write(snapshots[0])
