"""The ITF1788 suite, from the folder that INTERVAL_FN_ITF1788 names."""

import os
from pathlib import Path

import pytest

from support import itl

FOLDER = os.environ.get("INTERVAL_FN_ITF1788")


@pytest.mark.skipif(not FOLDER, reason="INTERVAL_FN_ITF1788 names no folder of .itl files")
def test_the_suite_passes():
    texts = [path.read_text(encoding="utf-8") for path in sorted(Path(FOLDER).rglob("*.itl"))]
    everything = [statement for text in texts for statement in itl.statements(text)]
    assert everything, f"there is nothing to run in {FOLDER}"
    verdicts = [itl.verdicts(statement) for statement in everything]
    narrower = sum("narrower" in found for found in verdicts)
    print(f"{len(everything)} statements run; our answer is narrower in {narrower}")
    assert [verdict for found in verdicts for verdict in found if verdict != "narrower"] == []


def test_the_reader_tells_right_from_wrong():
    text = """
        /* Made up for this test; */
        testcase right {
            sqrt [-9.0, 0x1.2p3]_com
                = [0.0, 3.0]_trv;  // It may span lines;
            sum_nearest {1.0, 2.0} = 3.0;
            recip [0.0] = [empty] <= [entire];
            b-textToInterval "[7; 6]" = [empty] signal UndefinedOperation;
        }
        testcase wrong {
            sqrt [-9.0, 9.0]_com = [0.0, 3.0]_com;
            sqrt [9.0, 9.0] = [3.0, 3.5];
            inf [0.0, 7.0]_com = 0.0;
            d-numsToInterval 6 7 = [nai] signal UndefinedOperation;
            sqrRev [4.0, 9.0] = [-4.0, 4.0];
            sqrRev [4.0, 9.0] = [-2.0, 2.0];
        }
    """
    verdicts = [itl.verdicts(statement) for statement in itl.statements(text)]
    assert list(map(len, verdicts)) == [0, 0, 0, 0, 1, 2, 1, 1, 2, 2]
    assert [set(found) == {"narrower"} for found in verdicts[-2:]] == [True, False]
