from datetime import datetime, timedelta

import pytest

from pivotmark.lms.written_times import length_in, time_in


@pytest.mark.parametrize(
    ("text", "time"),
    [
        ("Monday, 15 March 2027, 9:05 PM", "2027-03-15 21:05"),
        ("Monday, March 15, 2027, 12:05\u202fAM", "2027-03-15 00:05"),
        ("Extension granted until: Monday, 3 May 2027, 12:00 PM", "2027-05-03 12:00"),
        ("Montag, 15. März 2027, 12:05", "2027-03-15 12:05"),
        ("mardi 16 mars 2027, 21h05", "2027-03-16 21:05"),
        ("martes, 6 de abril de 2027, 21:05", "2027-04-06 21:05"),
        ("martes, 6 de abril de 2027, 9:05 p. m.", "2027-04-06 21:05"),
        ("maanantaina 15. maaliskuuta 2027, 21.05", "2027-03-15 21:05"),
        ("понедельник, 15 марта 2027, 21:05", "2027-03-15 21:05"),
        ("15 Mart 2027, Pazartesi, 9:05 ÖS", "2027-03-15 21:05"),
        ("2027. március 15., hétfő, 21:05", "2027-03-15 21:05"),
        ("2027年03月15日 星期一 21:05", "2027-03-15 21:05"),
        ("2027年 03月 15日(月曜日) 午後 9:05", "2027-03-15 21:05"),
        ("Thứ Hai, 15 tháng 3 2027, 9:05 CH", "2027-03-15 21:05"),
        ("الاثنين، ١٥ مارس ٢٠٢٧، ٩:٠٥ م", "2027-03-15 21:05"),
        ("poniedziałek, 15 listopada 2027, 21:05", "2027-11-15 21:05"),
        ("petak, 15. listopada 2027., 21:05", "2027-10-15 21:05"),
        ("03.04.2027 21:05", "2027-04-03 21:05"),
        ("15/03/2027 21:05", "2027-03-15 21:05"),
        ("03/04/2027 21:05", None),
        ("15 listopada 2027, 21:05", None),
        ("วันจันทร์, 15 มีนาคม 2570, 21:05", None),
        ("30 February 2027, 21:05", None),
        ("15 March 2027, 25:05", None),
        ("-", None),
    ],
)
def test_dates_are_read_in_any_language_or_not_at_all(text, time):
    assert time_in(text) == (time and datetime.fromisoformat(time))


@pytest.mark.parametrize(
    ("text", "length"),
    [
        ("3 days 2 hours late", timedelta(days=3, hours=2)),
        ("1 day late", timedelta(days=1)),
        ("5 mins 3 secs late", timedelta(minutes=5, seconds=3)),
        ("40 secs late", timedelta(seconds=40)),
        ("2 Stunden 1 Minute später", timedelta(hours=2, minutes=1)),
        ("1 Tag später", timedelta(days=1)),
        ("En retard de 12 min 4 s", timedelta(minutes=12, seconds=4)),
        ("'2 dias 3 horas' atrasado", timedelta(days=2, hours=3)),
        ("2 dagen 3 uren laat", timedelta(days=2, hours=3)),
        ("Срок выполнения закончился 2 дн. 3 час. назад", timedelta(days=2, hours=3)),
        ("2 gün 3 saat sonrası", timedelta(days=2, hours=3)),
        ("Muộn 2 ngày 3 giờ", timedelta(days=2, hours=3)),
        ("3 小时之后", timedelta(hours=3)),
        ("2 日 3 時間 遅く", timedelta(days=2, hours=3)),
        ("1 година", None),  # A year in Bulgarian, and an hour in Ukrainian.
        ("2 xyzzy 3 plugh", None),
        ("late", None),
    ],
)
def test_lengths_of_time_are_read_in_any_language_or_not_at_all(text, length):
    found = length_in(text)
    assert (found and found.least) == length
