import pytest
from openpyxl import Workbook

from construct import InputError
from construct.classroom.roster import Student, read_roster


def roster(tmp_path, content, encoding="utf-8"):
    path = tmp_path / "roster.csv"
    path.write_bytes(content.encode(encoding))
    return [(student.id, student.name) for student in read_roster(path).students]


@pytest.mark.parametrize(
    ("content", "encoding"),
    [
        ("name,id\nZoë Müller,007\nJosé Díaz,010\n", "utf-8"),
        ("ID;Name\r\n007;Zoë Müller\r\n\r\n010; José  Díaz \r\n", "cp1252"),
        ("Class 3B\n\nSurname\tFirst name\tRoll No.\nMüller\tZoë\t007\nDíaz\tJosé\t010\n", "utf-16"),
        ("First name,Last name,ID number,Email address\nZoë,Müller,007,a@x\nJosé,Díaz,010,b@x\n", "utf-8-sig"),
        ('Student,ID\n"    Points Possible",\nZoë Müller,007\nJosé Díaz,010\n"Student, Test",99\n', "utf-8"),
        ("Surname,Name,Student number\nMüller,Zoë,007\nDíaz,José Díaz,010\n", "utf-8"),
        ("Last Name,First Name,Username,Student ID\nMüller,Zoë,zm,007\nDíaz,José,jd,010\n", "utf-8"),
    ],
)
def test_exports_give_the_same_class(tmp_path, content, encoding):
    assert roster(tmp_path, content, encoding) == [("007", "Zoë Müller"), ("010", "José Díaz")]


EXPORTS = {
    "moodle": '"First name",Surname,"ID number",Institution,"Email address","Quiz: Cams (Real)"\n'
    "Zoë,Müller,007,,a@x,7.00\nJosé,Díaz,010,,b@x,-\n",
    "moodle worksheet": 'Identifier,"Full name","ID number",Status\n'
    '"Participant 51","Zoë Müller",007,None\n"Participant 52","José Díaz",010,None\n',
    "canvas": "Student,ID,SIS User ID,SIS Login ID,Section,Cams (812)\n,,,,,Manual Posting\n"
    "    Points Possible,,,,,10.00\nZoë Müller,007,S1,zm,A,9\nJosé Díaz,010,,jd,A,\n",
    "canvas without its own id": "Student,SIS User ID,Section\nZoë Müller,007,A\nJosé Díaz,010,A\n",
    "blackboard": '"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Total [Total Pts: 10 Score] |41"\n'
    '"Müller"\t"Zoë"\t"zm"\t"007"\t""\n"Díaz"\t"José"\t"jd"\t"010"\t""\n',
    "brightspace": "OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator\n"
    "#007,#zm,Müller,Zoë,#\n#010,#jd,Díaz,José,#\n",
    "brightspace by username": "Username,Last Name,First Name,End-of-Line Indicator\n"
    "#007,Müller,Zoë,#\n#010,Díaz,José,#\n",
    "number sign": "Student,Student #\nZoë Müller,007\nJosé Díaz,010\n",
}


@pytest.mark.parametrize("platform", EXPORTS)
def test_each_platform_gives_names_and_ids(tmp_path, platform):
    assert roster(tmp_path, EXPORTS[platform]) == [("007", "Zoë Müller"), ("010", "José Díaz")]


def test_google_classroom_has_no_ids_so_they_are_made(tmp_path):
    content = "Last Name,First Name,Email Address,Cams\nDate,,,3 Mar\nPoints,,,100\nMüller,Zoë,a@x,90\nDate,Ravi,b@x,\n"
    assert roster(tmp_path, content) == [("zoe-muller", "Zoë Müller"), ("ravi-date", "Ravi Date")]


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("serial", ["S.No", "Sl. No.", "#", "No.", "Number"])
@pytest.mark.parametrize("heading", ["Roll No.", "Student ID", "Admission No"])
def test_a_serial_number_is_not_the_id(tmp_path, separator, serial, heading):
    content = f"{serial},Student Name,{heading}\n1,Zoë Müller,007\n2,José Díaz,010\n".replace(",", separator)
    assert roster(tmp_path, content) == [("007", "Zoë Müller"), ("010", "José Díaz")]


def test_a_workbook_keeps_the_zeros_that_it_shows(tmp_path):
    book = Workbook()
    for row in (["Name", "Id"], ["王芳", 7], ["Ана", "012"]):
        book.active.append(row)
    book.active["B2"].number_format = "0000"
    book.save(tmp_path / "roster.xlsx")
    assert read_roster(tmp_path / "roster.xlsx").students == [Student("0007", "王芳"), Student("012", "Ана")]


def test_made_ids_are_distinct_and_do_not_follow_the_row(tmp_path):
    students = roster(tmp_path, "name\nSam Lee\n王芳\nSam Lee\n李娜\nLee, Sam\n")
    assert len({key for key, _ in students}) == 5
    assert students[0] == ("sam-lee", "Sam Lee") and students[4] == ("lee-sam", "Lee, Sam")
    assert roster(tmp_path, "name\n李娜\n") == [students[3]]


def test_no_id_steers_a_path():
    ids = ["../../x", "/etc/passwd", "a/b", "a\\b", "a-b", "..", "CON", "nul.txt", "C:x", "x.", "学号1", "学生1", "-rf"]
    names = [Student(each, "A").file_name for each in ids]
    assert len(set(names)) == len(ids)
    assert all(name.replace("-", "").isalnum() and name.isascii() and name[0] != "-" for name in names)
    assert "CON" not in names and Student("0042", "A").file_name == "0042"


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("name,id\nA,x1\nB,X1\n", "row 3: the id .X1. is also in row 2"),
        ("name,id\nA,1\n,2\n", "row 3: the id .2. has no name"),
        ("name,id\nA,2.02E+11\n", "lost digits"),
        ("name,id\n", "no rows"),
        ("email\na@x\n", "put the header name"),
        ("name\n" + "A\n" * 5001, "limit of 5,000"),
    ],
    ids=range(6),
)
def test_a_bad_roster_says_where(tmp_path, content, words):
    with pytest.raises(InputError, match=words):
        roster(tmp_path, content)


def test_the_largest_roster_is_read(tmp_path):
    assert len(set(roster(tmp_path, "name\n" + "".join(f"Student {n % 2500}\n" for n in range(5000))))) == 5000


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("gbk", ["王芳", "李伟", "张敏"]),
        ("euc_kr", ["김민준", "이서연", "박지훈"]),
        ("cp1251", ["Анна Иванова", "Пётр Смирнов", "Олег Кузнецов"]),
    ],
)
def test_names_in_the_code_pages_of_other_scripts(tmp_path, encoding, names):
    content = "id,name\n" + "".join(f"{number},{name}\n" for number, name in enumerate(names))
    assert [name for _, name in roster(tmp_path, content, encoding)] == names


def test_one_windows_letter_does_not_spoil_a_utf8_roster(tmp_path):
    path = tmp_path / "roster.csv"
    path.write_bytes("id,name\n1,Zoë Müller\n2,王芳\n".encode() + "3,José Lee\n".encode("cp1252"))
    assert [each.name for each in read_roster(path).students] == ["Zoë Müller", "王芳", "José Lee"]
