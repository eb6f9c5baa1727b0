from geomgen.calc.stages import Shared, abreast, finished


def test_alike_stages_are_shared_and_a_failure_stays_with_its_own_work():
    calls = []

    def inverses(numbers):
        calls.append(numbers)
        return [1 / number for number in numbers]

    def work(number):
        yield None
        return number + (yield Shared(inverses, number % 2, number))

    four, one, zero, two, five = abreast([work(number) for number in (4, 1, 0, 2, 5)])
    assert [four, one, two, five] == [finished(work(number)) for number in (4, 1, 2, 5)]
    assert (four, five) == (4.25, 5.2) and isinstance(zero, ZeroDivisionError)
    assert [4, 0, 2] in calls and [1, 5] in calls
