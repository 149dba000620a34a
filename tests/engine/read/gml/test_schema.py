"""Validation against a folder of XML schemas."""

import pytest

import gml
from checking import check_text
from engine.read.reading import CUBE, codes, line_of, only
from gml import tag

HEAD = '<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:gml="http://www.opengis.net/gml" elementFormDefault="qualified" targetNamespace='  # noqa: E501
GML = f"""{HEAD}"http://www.opengis.net/gml">
  <attribute name="id" type="ID"/>
  <element name="boundedBy"><complexType><sequence><any processContents="skip"/></sequence></complexType></element>
  <element name="Solid"><complexType><sequence><any processContents="skip"/></sequence></complexType></element>
</schema>"""
CORE = f"""{HEAD}"http://www.opengis.net/citygml/2.0">
  <import namespace="http://www.opengis.net/gml" schemaLocation="http://schemas.example.invalid/gml/3.1.1/gml.xsd"/>
  <element name="CityModel"><complexType><sequence>
    <element ref="gml:boundedBy" minOccurs="0"/>
    <element name="cityObjectMember" minOccurs="0" maxOccurs="unbounded"><complexType><sequence>
      <element name="House"><complexType>
        <sequence>
          <element name="storeys" type="int"/>
          <element name="lod2Solid"><complexType><sequence><element ref="gml:Solid"/></sequence></complexType></element>
        </sequence>
        <attribute ref="gml:id"/>
      </complexType></element>
    </sequence></complexType></element>
  </sequence></complexType></element>
</schema>"""


@pytest.fixture(scope="module")
def schemas(tmp_path_factory):
    """The core imports GML by its web address, which only the local copy can answer."""
    folder = tmp_path_factory.mktemp("schemas ü")
    (folder / "gml").mkdir()
    (folder / "gml/gml.xsd").write_text(GML)
    (folder / "core.xsd").write_text(CORE)
    return folder


def house(id, storeys="2", extra=""):
    return tag("House", tag("storeys", storeys), extra, tag("lod2Solid", gml.solid(CUBE, prefix=id)), id=id)


def test_without_schemas_the_report_says_so():
    report = check_text(gml.city(house("a", "two")))
    assert (codes(report), report.schema_checked) == ([], False)


def test_a_valid_file(schemas, any_piece_size):
    report = check_text(gml.city(house("a"), house("b")), schemas=schemas)
    assert (codes(report), report.schema_checked, report.not_checked) == ([], True, ())


@pytest.mark.parametrize("blank_lines", [0, 70_000])
def test_a_breach_names_its_line_and_feature(blank_lines, schemas, any_piece_size):
    text = gml.city(house("a"), "\n" * blank_lines + house("b", "two"))
    report = check_text(text, schemas=schemas)
    finding = only(report, 811)
    assert (finding.line, finding.feature) == (line_of(text, "two"), "b") and "'two'" in finding.message
    assert (report.counts.valid_features, report.counts.invalid_features) == (1, 1)


def test_a_misplaced_element_in_the_model_does_not_hide_later_breaches(schemas, any_piece_size):
    text = gml.city(house("a"), house("b", "two")).replace("<cityObjectMember>", "<title/><cityObjectMember>", 1)
    assert [each.line for each in check_text(text, schemas=schemas).findings] == [4, 12]


def test_a_doubled_id_is_not_reported_twice(schemas):
    assert codes(check_text(gml.city(house("a"), house("b").replace('"b"', '"a"')), schemas=schemas)) == [806]


def test_an_extension_without_a_schema_is_not_checked_and_no_breach(schemas):
    report = check_text(gml.city(house("a", extra='<x:noise xmlns:x="urn:ade"/>')), schemas=schemas)
    assert codes(report) == [] and [each.codes for each in report.not_checked] == [(811,)]
    assert "urn:ade" in report.not_checked[0].reason


def test_a_version_that_the_folder_lacks_is_not_checked(schemas):
    report = check_text(gml.city(house("a")).replace("/2.0", "/1.0"), schemas=schemas)
    assert not report.schema_checked and "citygml/1.0" in report.not_checked[0].reason


def test_a_model_without_a_namespace_is_a_breach(schemas):
    text = gml.city(house("a")).replace('xmlns="http://www.opengis.net/citygml/2.0"', "")
    assert only(check_text(text, schemas=schemas), 811).line == 2


def test_an_unreadable_member_is_no_breach_of_the_schema(schemas):
    assert codes(check_text(gml.city("<House>", house("a")), schemas=schemas)) == [901]
