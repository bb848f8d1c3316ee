"""One list of trails under each of Django REST framework's three styles of paging."""
from wsgiref.simple_server import WSGIRequestHandler, make_server

import django
from django.conf import settings

settings.configure(
    ALLOWED_HOSTS=["127.0.0.1"],
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": ":memory:"}},
    INSTALLED_APPS=["rest_framework", "drf_spectacular"],
    REST_FRAMEWORK={
        "DEFAULT_AUTHENTICATION_CLASSES": [],
        "DEFAULT_PERMISSION_CLASSES": [],
        "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
        "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
        "PAGE_SIZE": 3,
        "UNAUTHENTICATED_USER": None,
    },
    ROOT_URLCONF=__name__,
    SECRET_KEY="only for this check",
    USE_TZ=False,
)
django.setup()

# These can only be imported once there are settings.
from django.core.wsgi import get_wsgi_application
from django.db import connection, models
from django.urls import path
from drf_spectacular.views import SpectacularJSONAPIView
from rest_framework import generics, pagination, serializers


class Trail(models.Model):
    opened = models.DateTimeField(auto_now_add=True)

    class Meta:
        app_label = "trails"
        ordering = ["id"]


class TrailSerializer(serializers.ModelSerializer):
    class Meta:
        model = Trail
        fields = ["id", "opened"]


class ByNumber(pagination.PageNumberPagination):
    page_size_query_param = "page_size"
    max_page_size = 4


class ByOffset(pagination.LimitOffsetPagination):
    max_limit = 4


class ByCursor(pagination.CursorPagination):
    ordering = "id"


def list_by(style):
    view = generics.ListAPIView
    return view.as_view(queryset=Trail.objects.all(), serializer_class=TrailSerializer, pagination_class=style)


urlpatterns = [
    path("numbered/", list_by(ByNumber)),
    path("offset/", list_by(ByOffset)),
    path("cursor/", list_by(ByCursor)),
    path("spec", SpectacularJSONAPIView.as_view()),
]

with connection.schema_editor() as editor:
    editor.create_model(Trail)
Trail.objects.bulk_create(Trail() for _ in range(10))


class QuietHandler(WSGIRequestHandler):
    def log_message(self, *args):
        pass


server = make_server("127.0.0.1", 0, get_wsgi_application(), handler_class=QuietHandler)
print(f"http://127.0.0.1:{server.server_port}", flush=True)
server.serve_forever()
