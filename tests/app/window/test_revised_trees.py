"""The trees and the status bar when the city goes to another state."""

from citygauge.model.settings import Settings
from citygauge_app import summary, wording
from citygauge_app.window.browser.trees.feature_tree import FeatureTree
from citygauge_app.window.browser.trees.outline import TreeNode
from citygauge_app.window.browser.trees.problem_tree import ProblemTree
from citygauge_app.window.controls.status_bar import StatusBar
from citygauge_app.window.session import Session
from citygauge_viewer.city.listing.arranging import RowKind
from citygauge_viewer.city.mended.versions import Versions
from viewer import towns
from viewer.later import add_versions


def first_in_view(tree):
    return tree.rows.row(tree.rowAt(0)).text


def test_the_trees_keep_their_place_and_the_counts_follow(qtbot, tmp_path):
    open_, shut = ([towns.house(f"h{n}", towns.block(30 * n)[start:]) for n in range(40)] for start in (1, 0))
    city, session = towns.city_of(open_), Session(Settings())
    versions = Versions(city)
    later, _ = add_versions(versions, city, towns.write(tmp_path / "mended.gml", shut))
    session.paths, session.complete = ["model0.gml"], True
    problems, features, status = ProblemTree(session), FeatureTree(session), StatusBar(session)
    session.revise(city)
    features.rows.unfolded.add(TreeNode(RowKind.FEATURE, city.find("h2")))
    session.city_changed.emit()
    for tree in (problems, features):
        qtbot.addWidget(tree)
        tree.resize(300, 200)
        with qtbot.waitExposed(tree):
            tree.show()
        tree.verticalScrollBar().setValue(tree.verticalScrollBar().maximum() // 2)
    places = first_in_view(problems), first_in_view(features)

    state = versions.city({top: later[top] for top in city.tops[:5].tolist()})
    session.revise(state)
    assert (first_in_view(problems), first_in_view(features)) == places
    assert (len(problems.rows.outline), len(features.rows.outline)) == (1 + 35, 40 + 6)
    assert "35 with errors" in status.counts.toolTip() + status.counts.text()
    assert wording.verdict(state).headlines == ["35 features have errors"]

    session.revise(city)
    assert (first_in_view(problems), first_in_view(features)) == places
    assert len(features.rows.outline) == 40 + 5
    assert summary.counts_of(versions.city(later)).valid_features == 40
