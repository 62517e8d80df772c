def test_each_occurrence_has_its_place_and_says_whether_it_is_a_word(run, write):
    write("texts/a.txt", "𠮷 tea\tteapot\n\nsteam Tea\n")
    folder = write("texts/b.txt", "tea\n").parent
    assert [list(row.values()) for row in run("search", folder, "tea").rows] == [
        ["1", "2", "𠮷 ", "tea", "\\tteapot", "yes", "a.txt"],
        ["1", "6", "𠮷 tea\\t", "tea", "pot", "no", "a.txt"],
        ["3", "1", "s", "tea", "m Tea", "no", "a.txt"],
        ["1", "0", "", "tea", "", "yes", "b.txt"],
    ]
    found = run("search", folder, r"\bt\w+", "--regex", "--ignore-case")
    assert found.column("match") == ["tea", "teapot", "Tea", "tea"]
    assert (
        run("search", folder, "coffee").out == "line\toffset\tleft\tmatch\tright\tword\tdocument\n"
    )
    assert "regular expression" in run("search", folder, "(", "--regex", fails=True).err
