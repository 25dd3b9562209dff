"""The keys of a gear's body, read from `[pinion]` or `[gear]`; and a whole gear written back."""

from dataclasses import fields
from typing import Any

from constraints.geometry.bodies import Attachment, Blank
from constraints.model.rating import Rating, Side
from constraints.proportions import GivenBody
from synth.inputs.document import Document

_ATTACHMENTS = {each.word: each for each in Attachment}
_LENGTHS = {field.name for field in fields(GivenBody)} - {"attachment", "finished"}


def bore_key(document: Document, role: str) -> str:
    return f"{role}.bore" if f"{role}.bore" in document.values else f"envelope.{role}_bore"


def given_body(document: Document, role: str, *, finished: bool) -> GivenBody:
    """Refuses what contradicts itself, whatever the teeth may be."""
    table = document.section(role)
    attachment = _ATTACHMENTS[table.get("attachment")]
    bore = document.values.get(bore_key(document, role), 0.0)
    if not bore and attachment not in (Attachment.UNSTATED, Attachment.INTEGRAL):
        document.refuse(f"{role}.attachment", f"it needs the shaft's diameter; give {role}.bore")
    if "insert_diameter" in table and attachment != Attachment.INSERT:
        document.refuse(f"{role}.insert_diameter", f'it needs {role}.attachment = "insert"')
    inside, name = bore, "bore"
    for key in ("insert_diameter", "hub_diameter"):
        if key in table:
            if table[key] <= inside:
                document.refuse(f"{role}.{key}", f"it must exceed the {name}, {inside:g} mm")
            inside, name = table[key], "insert's diameter"
    lengths = {key: value for key, value in table.items() if key in _LENGTHS}
    return GivenBody(**lengths, attachment=attachment, finished=finished)


def require_body(document: Document, role: str, blank: Blank) -> None:
    """Refuse a body that does not fit under one given gear's teeth."""
    body, table, root = blank.body, document.section(role), blank.root_diameter[0]
    if blank.seat_diameter[0] >= root:
        key = f"{role}.insert_diameter" if "insert_diameter" in table else bore_key(document, role)
        what = "it" if blank.seat_diameter[0] == document.values[key] else "with its attachment it"
        document.refuse(key, f"{what} must be less than the root diameter, {root:.3f} mm")
    if blank.has_hub[0] and body.hub_diameter[0] <= blank.seat_diameter[0]:
        document.refuse(
            f"{role}.hub_diameter",
            f"it leaves no wall around the attachment, which takes {blank.seat_diameter[0]:g} mm",
        )
    if blank.has_hub[0] and body.hub_diameter[0] > root:
        document.refuse(f"{role}.hub_diameter", f"it exceeds the root diameter, {root:.3f} mm")
    if table.get("web_thickness", 0) > blank.width[0]:
        document.refuse(
            f"{role}.web_thickness",
            f"it exceeds the face width, {blank.face_width[0]:g} mm; leave it out for a solid gear",
        )
    if "rim_thickness" in table and "web_thickness" not in table:
        document.refuse(
            f"{role}.rim_thickness",
            f"a solid gear's rim reaches to its bore; give {role}.web_thickness too",
        )


def gear_table(rating: Rating, side: Side, index: int) -> dict[str, Any]:
    """The keys that give this gear of candidate `index`, but for its bore."""
    drawn = {key: each[index] for key, each in vars(side.drawn).items() if key != "body"}
    if drawn["face_width"] == rating.pairs.face_width[index]:
        del drawn["face_width"]
    drawn |= {"teeth": int(drawn["teeth"]), "material": rating.table.materials[drawn["material"]]}
    return drawn | _body_table(side.blank, index)


def _body_table(blank: Blank, index: int) -> dict[str, Any]:
    """The keys that give candidate `index` this body, but for its bore and its face width."""
    body = blank.body
    present = {
        "insert_diameter": body.insert_diameter > 0,
        "hub_diameter": blank.has_hub,
        "hub_length": blank.has_hub,
        "web_thickness": blank.webbed,
        "rim_thickness": blank.webbed,
    }
    table = {key: getattr(body, key)[index] for key, has in present.items() if has[index]}
    word = Attachment(body.attachment[index]).word
    return table | ({"attachment": word} if word else {})
