"""Ids and notes stay text: in paths, in the CSV, in the workbook and on the terminal."""

import csv

import openpyxl


def test_awkward_ids_stay_inside_the_folder_and_stay_text(desk):
    ids = ["../x", str(desk.folder / "y"), "=1+1", "summary.csv", "Feed", "feed", "a\x1b[2Jb"]
    with desk.table.open("w", newline="") as file:
        csv.writer(file).writerows([["id", "=notes"], *([id, "@SUM(A1)"] for id in ids)])
    before = set(desk.folder.iterdir())
    result = desk.run()
    assert result.exit_code == 0
    assert "\x1b" not in result.output
    assert set(desk.folder.iterdir()) == before | {desk.out}

    rows = desk.summary()
    assert [row["id"] for row in rows] == [id.replace("=", "'=") for id in ids]
    assert rows[0]["'=notes"] == "'@SUM(A1)"
    assert len({row["folder"].lower() for row in rows}) == len(ids)
    assert all((desk.out / row["folder"] / "front.csv").is_file() for row in rows)
    sheet = openpyxl.load_workbook(desk.out / "summary.xlsx").active
    assert sheet["A4"].value == "=1+1"
    assert {cell.data_type for row in sheet for cell in row} == {"s", "n"}


def test_an_id_that_names_the_users_own_file_or_link_fails_alone(desk):
    (desk.out / "mine").mkdir(parents=True)
    (desk.out / "mine" / "front.csv").write_text("mine")
    (desk.out / "plan.txt").write_text("mine")
    (desk.out / "link").symlink_to(desk.gates, target_is_directory=True)
    desk.write("id,ratio\nmine,2\nplan.txt,2\nlink,2\nfree,2\n")
    desk.run()
    assert [row["status"] for row in desk.summary()] == ["invalid"] * 3 + ["ok"]
    assert desk.summary()[1]["message"].startswith("row 3, column A (id): ")
    assert desk.results()["plan.txt"] == desk.results()["mine/front.csv"] == b"mine"
    assert not list(desk.gates.iterdir())


def test_a_table_called_summary_is_not_overwritten(desk):
    desk.table = desk.table.rename(desk.folder / "summary.csv")
    table = desk.table.read_bytes()
    assert desk.run("--out", ".").exit_code == 2
    assert desk.table.read_bytes() == table
