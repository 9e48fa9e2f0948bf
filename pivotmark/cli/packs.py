from pivotmark.cli import options
from pivotmark.cli.telling import command, counted, nearby, progress, warn

# Most mail servers take 20 MB or a little more, and an attachment grows by a third.
MOST_BYTES_BY_EMAIL = 15_000_000


def packs(issued: options.Issued, jobs: options.Jobs = None) -> None:
    """Make each tutor a pack, to mark their own scripts at home with only a browser."""
    from pivotmark.course.jobs.runner import local_runner
    from pivotmark.course.storage.store import open_store
    from pivotmark.tutors.packs import PAGE, write_packs

    with open_store(issued) as store, local_runner(jobs, store.count(), progress) as runner:
        made = write_packs(store, runner)
    places = [str(nearby(each.path)) for each in made]
    sizes = [each.path.stat().st_size for each in made]
    for pack, place, size in zip(made, places, sizes, strict=True):
        work = f"{counted(pack.scripts, 'student')}, {pack.waiting:,} to mark"
        print(f"  {place:<{max(map(len, places))}}  {work}, {size / 1e6:.1f} MB")
    if any(each.blind for each in made):
        print("Give each pack for second marking to someone other than that group's tutor.")
    if any(size > MOST_BYTES_BY_EMAIL for size in sizes):
        warn(["A pack over 15 MB may be too large for email. Share it with its tutor as a file."])
    print(f"Each tutor unzips their own pack, opens {PAGE}, and sends back one file. Then:")
    print(command("override", issued, "FILE_OR_FOLDER"))
