from tests.classroom import Classroom, contents, ok


def test_keys_on_demand_are_the_keys_that_would_have_been_issued(tmp_path):
    full, later = Classroom(tmp_path / "full"), Classroom(tmp_path / "later")
    ok(*full.generating())
    ok(*later.generating(), "--keys", "on-demand")
    ok(*later.generating())
    assert not list(later.issued.rglob("key.*"))
    assert not (later.issued / "packs").exists()

    assert "key.tex" in ok("keys", later.issued, "1002").out
    assert [path.parent.name for path in later.issued.rglob("key.*")] == ["1002"]
    ok("keys", later.issued)
    assert contents(later.issued) == contents(full.issued)


def test_a_resit_takes_away_the_old_key(tmp_path):
    room = Classroom(tmp_path)
    ok(*room.generating()[:-1], "--keys", "on-demand")
    assert "key.pdf" in ok("keys", room.issued, "1001").out
    key = room.issued / "tutor" / "1001" / "key.tex"
    old = key.read_bytes()
    ok("resit", room.issued, "1001")
    assert not list(key.parent.glob("key.*"))
    ok("keys", room.issued, "1001")
    assert key.read_bytes() != old
