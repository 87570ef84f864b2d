"""The header's words decide what a column is for, and the notes say so."""

import io
import os
from pathlib import Path

import numpy as np
import pytest
from numpy.lib import format as npy

import submax
from submax.formats import load

LONG = "distance,site,client,demand\n1,A,101,5\n9,A,102,5\n2,B,101,5\n2,B,102,5\n"
ROUTES = "A,x,1\nA,y,9\nB,x,2\nB,y,2\n"


def picked(loaded):
    return [loaded.labels[at] for at in submax.solve(loaded.instance).elements]


@pytest.mark.parametrize("name", ["OBJECTID", "FID", "zip", "Postal Code", "key", "storeid", "pk"])
@pytest.mark.parametrize("axes", ["long,lat", "x,y"])
def test_an_identifier_is_no_coordinate(read, name, axes):
    loaded = read(f"{name},name,{axes}\n10,b,0,2\n20,a,0,1\n30,c,0,3\n", k=1)
    assert picked(loaded) == ["b"]
    assert dict(loaded.notes)["not used"] == name


def test_a_measurement_with_such_a_name_is_a_feature(read):
    assert dict(read("key,acid,x\n1,0.5,2\n1,3,4\n", k=1).notes)["features"] == "key, acid, x"


def test_beside_latitude_and_longitude_other_numbers_are_no_coordinates(read):
    content = "name,people,lng,lat\nb,10,0,2\na,20,0,1\nc,30,0,3\n"
    assert picked(read(content, k=1)) == ["b"]
    assert dict(read(content, k=1, features="2-4").notes)["features"] == "people, lng, lat"


@pytest.mark.parametrize("names", ["pickup_longitude,pickup_latitude", "startLng,startLat"])
def test_latitude_and_longitude_go_by_name(read, names):
    loaded = read(f"{names},fare\n0,60,5\n90,60,7\n", k=1, metric="haversine")
    assert loaded.instance.objective.mean_distance([0]) == pytest.approx(4604.5 / 2, rel=1e-3)
    longitude, latitude = names.split(",")
    assert (
        f"latitude is {latitude} and longitude is {longitude}" in dict(loaded.notes)["coordinates"]
    )


def test_two_places_in_a_row_are_refused(refusal):
    content = "a_lat,a_lon,b_lat,b_lon\n1,2,3,4\n5,6,7,8\n"
    assert "--features" in refusal(content, k=1, metric="haversine")


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (LONG, {"metric": "distances"}),
        (LONG, {}),
        (LONG.replace("site,client", "name,DestinationName").replace("102,5", "102,6"), {}),
        ("facility_id,customer_id,travel_time\n" + ROUTES, {}),
        ("a,b,c\n" + ROUTES, {"site": "a", "client": "b", "distance": "c"}),
        (ROUTES, {"site": 1, "client": 2}),
        ("site,client,km\nA,x,0\nB,x,5\nB,y,5\n", {}),
        ("site,client,km\nA,x,0\nA,y,inf\nB,x,5\nB,y,5\n", {}),
        ("site,x,y\nA,0,inf\nB,5,5\n", {"metric": "distances"}),
        ("A,0,Inf,inf\nB,5,5,inf\n", {"metric": "distances"}),
    ],
)
def test_distances_from_sites_to_clients(read, content, options):
    loaded = read(content, k=1, **options)
    assert (loaded.labels, picked(loaded)) == (("A", "B"), ["B"])


def test_demand_weighs_the_clients(read):
    content = LONG.replace("101,5", "101,50")
    loaded = read(content, k=1)
    assert (picked(loaded), dict(loaded.notes)["weight column"]) == (["A"], "demand")
    content = content.replace("demand", "people")
    assert picked(read(content, k=1, weight="people")) == ["A"]
    unused = read(content, k=1)
    assert (picked(unused), dict(unused.notes)["not used"]) == (["B"], "people")


def test_sites_have_costs(read):
    content = "site,client,km,cost\nA,x,1,2\nA,y,9,2\nB,x,2,3\nB,y,2,3\n"
    assert picked(read(content, budget=2)) == ["A"]


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (
            "origin,destination,distance\n" + ROUTES,
            {"format": "csv"},
            "--site origin --client dest",
        ),
        (ROUTES, {"metric": "distances"}, "--site 1 --client 2 --distance 3"),
        ("1,7,5\n1,8,6\n1,9,2\n2,7,3\n2,8,4\n2,9,1\n", {"metric": "distances"}, "--site 1"),
        (LONG + "3,B,102,5\n", {}, "line 6: column distance: it differs from line 5"),
        (LONG.replace("B,102,5", "B,102,6"), {}, "line 5: column demand: it differs from line 3"),
        (LONG.replace("9,A", "9,"), {}, "line 3: column site: expected a site"),
        (LONG.replace("9,A", "-9,A"), {}, "line 3: column distance: expected a number of at"),
        ("x,y\n1,2\n3,inf\n", {}, "line 3: column y: expected a finite number"),
        ("x,w\n1,2\n3,-1\n", {"weight": "w"}, "line 3: column w: expected a number of at least"),
        ("name,text\na,one\n#b,two\nc,three\n", {"features": "text"}, "line 3: '#b' may start"),
        ("site,client,demand\n" + ROUTES, {}, "--site site --client client --distance COLUMN"),
    ],
)
def test_what_is_wrong_or_ambiguous_is_refused(refusal, content, options, message):
    assert message in refusal(content, k=1, **options)


def test_points_with_a_distance_among_their_features_stay_points(read):
    loaded = read("name,town,distance,price\na,u,1,2\nb,u,3,4\nc,v,5,6\n", k=1)
    assert dict(loaded.notes)["features"] == "distance, price"


def test_points_have_weights(read):
    content = "name,x,w\na,0,1\nb,1,1\nc,5,9\n"
    assert picked(read(content, k=1, weight="w")) == ["c"]


def test_rows_that_all_start_with_a_hash_are_rows(read):
    assert read("colour,r,g\n#ff0000,255,0\n#00ff00,0,255\n", k=1).labels == ("#ff0000", "#00ff00")


@pytest.mark.parametrize("top", ["x,red,blue\n", "x,true,false\n", ""])
def test_true_and_false_are_numbers(read, top):
    loaded = read(top + "2,True,False\n7,False,TRUE\n", k=2, objective="concave-features")
    assert loaded.instance.objective.value([0, 1]) == 5


def test_a_table_of_documents(read):
    loaded = read('id,text\n7,tea and cake\n9,"more tea, please"\n', k=1, objective="coverage")
    assert (loaded.labels, loaded.instance.objective.value([0, 1])) == (("7", "9"), 5)


@pytest.mark.parametrize("control", ["\x9b", "\u202e"])
def test_control_characters_in_names_are_escaped(read, refusal, control):
    content = f"a{control}b,y,z\n1,2,3\n4,5,7\n"
    assert repr(control)[1:-1] in dict(read(content, k=1).notes)["features"]
    assert control not in refusal(content, k=1, features="q")
    assert control not in refusal(content + "?,1,1\n", k=1)


def test_records_keep_their_names_in_any_script(read):
    records = np.array([(1, 2), (3, 4)], [("ширина", "f8"), ("высота", "f8")])
    npy.write_array(stream := io.BytesIO(), records, version=(3, 0))
    assert dict(read(stream.getvalue(), k=1).notes)["features"] == "ширина, высота"


def test_an_empty_array_of_any_width_is_refused(refusal):
    np.save(stream := io.BytesIO(), np.zeros((0, 10**15)))
    assert "the array is empty" in refusal(stream.getvalue(), k=1)


def test_the_stores_of_san_francisco():
    paths = sorted(Path(os.environ.get("SUBMAX_DATA", "absent"), "spopt").glob("SF_*.csv"))
    if not paths:
        pytest.skip("needs SUBMAX_DATA")
    routes, stores = (load(path, k=4) for path in paths)
    best = [routes.labels.index(f"Store_{number}") for number in (2, 11, 12, 15)]
    assert routes.instance.objective.mean_distance(best) == pytest.approx(2982.1269)
    assert dict(stores.notes)["features"] == "long, lat"
