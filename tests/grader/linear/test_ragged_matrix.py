from pivotmark.question import draw, pose
from pivotmark.registry import KINDS


def test_a_ragged_matrix_with_a_whole_count_of_entries_is_marked():
    question = pose(KINDS["revised"], draw(KINDS["revised"], "1", {}), {})
    assert question.check("B^-1 = [1 0 0 2; 1; 0 0 1 4 5 6 7]").score == 0
