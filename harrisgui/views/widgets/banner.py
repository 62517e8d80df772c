"""The strip above a page that tells of a problem, or makes an offer."""

from collections.abc import Callable, Mapping

from PySide6.QtWidgets import QFrame

from harrisgui.views.widgets.controls import button, growing, label, restyle, row


class Banner(QFrame):
    """A message that stays until it is dismissed, and never takes the keys."""

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("banner")
        self.message = growing(label(wrap=True))
        self.offers = row()
        self.dismiss = button("Dismiss", self.hide, "link")
        self.setLayout(row(self.message, self.offers, self.dismiss, margins=(16, 9)))
        self.hide()

    def tell(
        self,
        text: str,
        problem: bool = True,
        offers: Mapping[str, Callable[[], object]] | None = None,
        stays: bool = False,
    ) -> None:
        """The first of the `offers` is the one advised."""
        self.message.setText(text)
        while (old := self.offers.takeAt(0)) and (offer := old.widget()):
            offer.hide()
            offer.deleteLater()
        for at, (title, act) in enumerate((offers or {}).items()):
            self.offers.addWidget(made := button(title, act, "" if at else "primary"))
            made.show()  # in a banner that is showing, Qt would put that off
        self.dismiss.setVisible(not stays)
        restyle(self, "problem", problem)
        self.show()
