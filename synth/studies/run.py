"""A study from start to finish: one case, or one for each combination of the swept values."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import product

from synth.common.display import printable
from synth.common.names import folder_names
from synth.common.processes import Pool
from synth.inputs.spec import fallback_warnings
from synth.inputs.toml_writer import to_toml
from synth.pairs.cautions import cautions, unrated_pitting
from synth.search.engine import EFFORTS, Budget
from synth.search.space import Space
from synth.studies.firmness import Firmness, firmness
from synth.studies.fronts import Front, front_of
from synth.studies.request import Request
from synth.studies.searching import Findings, Stage, search_pairings
from synth.studies.spans import Span, spans
from synth.studies.standings import Pick, Standing, Winner, standings, winners, worth_searching
from synth.studies.sweep import Setting

# Called with the case's number, its setting and the stage that begins.
Progress = Callable[[int, Setting, str], None]


def pair_paths(number: int, setting: Setting) -> dict[tuple[str, str], str]:
    """For each pairing of a case, the path of its pair files, with {} for the design's name."""
    choices = setting.spec.choices
    pinions, gears = (
        folder_names(material.id for material in listed)
        for listed in (choices.pinion_materials, choices.gear_materials)
    )
    case = f"case-{number}/" if setting.places else ""
    return {
        (pinion, gear): f"pairs/{case}{pinions[pinion]}/{gears[gear]}/{{}}.toml"
        for pinion, gear in product(pinions, gears)
    }


@dataclass(frozen=True)
class Case:
    """The study of one spec."""

    number: int  # from 1
    setting: Setting
    standings: list[Standing]  # best first
    winners: dict[str, Winner] = field(default_factory=dict)  # by goal; none if nothing is feasible
    spans: list[Span] = field(default_factory=list)  # in the order of `standings`
    firmness: Firmness | None = None
    fronts: dict[Standing, Front] = field(default_factory=dict)
    rated: int = 0

    @property
    def ranked(self) -> list[Standing]:
        return [each for each in self.standings if each.picks]

    def pair_path(self, standing: Standing, pick: Pick) -> str:
        return self._paths[standing.ids].format(pick.name)

    def winning_path(self, goal: str) -> str:
        standing = self.winners[goal].standing
        return self.pair_path(standing, standing.picks[goal])

    @cached_property
    def _paths(self) -> dict[tuple[str, str], str]:
        return pair_paths(self.number, self.setting)

    @cached_property
    def pair_files(self) -> dict[str, str]:
        """The text of each design's file, by its path."""
        where = f", at {printable(self.setting.label)}" if self.setting.label else ""
        return {
            self.pair_path(standing, pick): (
                f"# The {goal} design of its pairing{where}. Rate it with `synth check`.\n"
                + to_toml(pick.designs.pair(pick.index))
            )
            for standing in self.ranked
            for goal, pick in standing.picks.items()
            if goal == pick.name
        }


@dataclass(frozen=True)
class Study:
    request: Request
    cases: Sequence[Case]

    @property
    def warnings(self) -> list[str]:
        """One that holds for only some cases of a sweep names them."""
        numbers: dict[str, list[str]] = {}
        for case, asked in zip(self.cases, self.request.settings, strict=True):
            spec = case.setting.spec
            widened = fallback_warnings(asked.spec, spec) * bool(case.winners)
            used = (material for each in case.ranked for material in (each.pinion, each.gear))
            for text in spec.warnings + widened + cautions(spec.conditions) + unrated_pitting(used):
                numbers.setdefault(text, []).append(str(case.number))
        return [
            text if len(cases) == len(self.cases) else f"Case {', '.join(cases)}: {text}"
            for text, cases in numbers.items()
        ]


def run_study(
    request: Request, progress: Progress = lambda *_: None, jobs: int | None = None
) -> Study:
    """On `jobs` cores, or on all of them. The result is the same."""
    cases: list[Case] = []
    # Each case borrows from the one before it, or from the start of the row before its own.
    previous = row_start = None
    with Pool(jobs) as pool:
        for number, setting in enumerate(request.settings, 1):
            starts_row = not any(setting.places[:1])
            case, previous = _study_case(
                number,
                setting,
                request.seed,
                EFFORTS[request.effort],
                row_start if starts_row else previous,
                partial(progress, number, setting),
                pool,
            )
            row_start = previous if starts_row else row_start
            cases.append(case)
    return Study(request, cases)


def _study_case(
    number: int,
    setting: Setting,
    seed: int,
    budget: Budget,
    neighbor: Findings | None,
    stage: Stage,
    pool: Pool,
) -> tuple[Case, Findings | None]:
    listed = Space(setting.spec)
    pairings = worth_searching(listed)
    findings = None
    if pairings.size:
        space = Space(setting.spec, listed.model.table, pairings)
        findings = search_pairings(space, seed, budget, neighbor, stage, pool)
    if not (findings and findings.scale) and (wider := setting.spec.fallback()):
        return _study_case(number, replace(setting, spec=wider), seed, budget, None, stage, pool)
    every = standings(listed, findings)
    if findings is None:
        return Case(number, setting, every), None
    end = "likely" if listed.conditions.assumptions.estimates == "cautious" else "cautious"
    stage(f"searching again on {end} estimates")
    other_space = Space(setting.spec.replace({"assumptions.estimates": end}), pairings=pairings)
    other = search_pairings(other_space, seed, budget, findings, lambda _: None, pool)
    rated = findings.rated + other.rated
    case = Case(number, setting, every, spans=spans(findings, other, every), rated=rated)
    if case.ranked:
        fronts = {each: front_of(findings, each) for each in case.ranked}
        firm = firmness(case.spans, findings, other)
        case = replace(case, winners=winners(case.ranked, findings), firmness=firm, fronts=fronts)
    return case, findings
