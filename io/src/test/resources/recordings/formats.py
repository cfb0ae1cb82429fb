"""Writes the small MATLAB, NumPy and Excel files of the tests, with libraries other than ours.

Run it in this folder. Channel c of every recording holds ((11, 7, 5)[c] * (t + 1)) % 23 - 10.25 in
row t, for 12 rows. Where there are trials, there are three of four rows each.
"""
import datetime

import h5py
import numpy as np
import openpyxl
from scipy.io import savemat

X = np.outer([11, 7, 5], np.arange(1, 13)) % 23 - 10.25
TRIALS = np.stack(np.split(X, 3, axis=1))
NAMES = ["Fz", "Cz", "Pz"]


def cells(items):
    array = np.empty((1, len(items)), object)
    for i, item in enumerate(items):
        array[0, i] = item
    return array


def structs(fields, rows):
    return np.array([rows], [(field, object) for field in fields.split()])


def put(group, name, value):
    """Stores a value as MATLAB 7.3 does."""
    def references(parent, key, items):
        store = group.file.require_group("#refs#")
        refs = [put(store, str(len(store)), item).ref for item in items.ravel()]
        return parent.create_dataset(key, data=np.array([refs], h5py.ref_dtype).T)

    if isinstance(value, dict):
        node, kind = group.create_group(name), "struct"
        for key, item in value.items():
            put(node, key, item)
    elif isinstance(value, str):
        node, kind = group.create_dataset(name, data=np.uint16([[ord(c)] for c in value])), "char"
    elif np.size(value) == 0:
        node, kind = group.create_dataset(name, data=np.uint64([0, 0])), "double"
        node.attrs["MATLAB_empty"] = np.uint8(1)
    elif np.asarray(value).dtype.names:
        node, kind = group.create_group(name), "struct"
        for key in value.dtype.names:
            references(node, key, value[key])
    elif np.asarray(value).dtype == object:
        node, kind = references(group, name, value), "cell"
    else:
        array = np.atleast_2d(value).T
        chunks = dict(chunks=(2,) * array.ndim, compression="gzip") if array.size > 30 else {}
        node = group.create_dataset(name, data=array, **chunks)
        kind = "single" if array.dtype == np.float32 else "double"
    node.attrs["MATLAB_class"] = np.bytes_(kind)
    return node


def save_73(name, variables):
    with h5py.File(name, "w", userblock_size=512) as file:
        for key, value in variables.items():
            put(file, key, value)
        file["elsewhere"] = h5py.ExternalLink("plain-v73.mat", "/x")
    with open(name, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


def save(name, variables):
    stem, extension = name.split(".")
    savemat(f"{stem}-v7.{extension}", variables, do_compression=True)
    save_73(f"{stem}-v73.{extension}", variables)


save("plain.mat", dict(x=X.T, runs=cells([dict(eeg=X, Fs=250.0, labels=cells(NAMES))]),
                       epochs=TRIALS.transpose(1, 2, 0), note="text", z=X * 1j))
save_73("huge-v73.mat", {})
with h5py.File("huge-v73.mat", "r+") as file:
    file.create_dataset("x", (64, 10**6), float, chunks=(1, 1000), compression="gzip")[0, 0] = 1
fieldtrip = dict(label=cells(NAMES), trial=cells(list(TRIALS)),
                 time=cells([np.arange(4) / 250 - 0.1] * 3),
                 trialinfo=np.array([[1.0, 7], [2, 7], [1, 8]]),
                 hdr=dict(label=cells(["EOG"] + NAMES), chanunit=cells(["V", "mV", "mV", "mV"])))
save("fieldtrip.mat", dict(data=fieldtrip, window=np.array([0.1, 0.2])))
savemat("fieldtrip-v5.mat", dict(data=fieldtrip))
eeg = dict(nbchan=3.0, srate=250.0, chanlocs=structs("labels", [(name,) for name in NAMES]))
events = [("open", 1.0, 1.0), ("boundary", 3.5, 40.0), (2.0, 7.0, 4.0), ("late", 12.0, [])]
save("eeglab.set", dict(EEG=dict(eeg, pnts=12.0, trials=1.0, data=np.float32(X),
                                 event=structs("type latency duration", events))))
events = [("go", 2.0, 1.0, "left"), ("press", 3.0, 1.0, "left"), ("cue", 5.0, 2.0, "left"),
          ("stop", 6.0, 2.0, "right"), ("go", 10.0, 3.0, "right")]
savemat("epochs.set", dict(eeg, pnts=4.0, trials=3.0, xmin=-0.004, data="epochs.fdt",
                           event=structs("type latency epoch hand", events)), appendmat=False)
np.float32(X).T.tofile("epochs.fdt")

np.savez("raw.npz", data=X, ch_names=NAMES, sfreq=250.0, units="mV", onset=[0, 0.012, 0.024],
         duration=[0, 0, 0.016], description=["open", "EDGE boundary", "shut"])
np.savez_compressed("epochs.npz", data=np.asfortranarray(TRIALS), ch_names=np.array(NAMES, "S"),
                    sfreq=250, conditions=["go", "stop", "go"], info=np.array({}, object))

book = openpyxl.Workbook()
book.active.title = "Notes"
book.active.append(["Revised in", 2024])
sheet = book.create_sheet("Monthly data")
sheet["B1"] = "A title"
sheet.merge_cells("B1:E1")
sheet.append([])
sheet.append([None, "date"] + NAMES)
for t, row in enumerate(X.T):
    sheet.append([None, datetime.date(2020, t + 1, 1), row[0], row[1], str(row[2])])
    sheet.cell(sheet.max_row, 3).number_format = '[Red]0 "days"'
sheet.append([])
sheet.append([None, "Source: a formula"])
hidden = book.create_sheet("Old")
hidden.sheet_state = "hidden"
for row in X.T:
    hidden.append(list(-row))
book.save("book.xlsx")
